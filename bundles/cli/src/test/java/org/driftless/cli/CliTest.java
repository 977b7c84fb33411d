package org.driftless.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class CliTest {
    @Test
    void theHelpListsEveryCommandOnceUnderItsJob() {
        CommandLine line = Cli.commands(List.of("--help"));
        String help = line.getUsageMessage();
        assertThat(line.getSubcommands().keySet())
                .hasSizeGreaterThan(33)
                .allSatisfy(name -> assertThat(help).containsOnlyOnce("\n  " + name + " "));
        assertThat(help)
                .containsSubsequence(
                        "Make a model:",
                        "  fit ",
                        "Run a machine:",
                        "  status ",
                        "Update it in the field:",
                        "  deploy ");
    }

    @Test
    void onlyTheCommandThatWasAskedForIsRead() {
        assertThat(Cli.commands(List.of("fit", "run")).getSubcommands()).containsOnlyKeys("fit");
    }

    @Test
    void aMissingArgumentIsWrongUsage() {
        assertThatThrownBy(() -> Cli.commands(List.of("probe")).parseArgs("probe"))
                .isInstanceOf(CommandLine.MissingParameterException.class);
    }
}
