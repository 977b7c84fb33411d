package org.driftless.cli.replay;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.driftless.api.Clock;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.cli.Cli;
import org.driftless.cli.common.Services;
import org.driftless.replay.scenario.ScenarioCommands;
import org.driftless.station.Station;
import picocli.CommandLine;

/** Runs a scenario's commands in this process. The home goes after the command's name, or where the word HOME stands. */
public record EventCommands(Services services) implements ScenarioCommands {
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|(\\S+)");

    /** These would connect to the real devices, or never end. */
    private static final Set<String> LIVE = Set.of("run", "check", "record", "test", "demo");

    private static List<String> words(Settings event, String home) {
        List<String> words = WORD.matcher(event.text("run"))
                .results()
                .map(word ->
                        word.group(3) != null ? word.group(3) : word.group(2) != null ? word.group(2) : word.group(1))
                .collect(Collectors.toCollection(ArrayList::new));
        if (!words.contains("HOME")) {
            words.add(Math.min(1, words.size()), "HOME");
        }
        words.replaceAll(word -> word.equals("HOME") ? home : word);
        return words;
    }

    @Override
    public void check(Settings event) {
        List<String> words = words(event, "HOME");
        CommandLine line = Cli.commands(words);
        if (!line.getSubcommands().containsKey(words.get(0))) {
            throw InputException.unknown(
                    event.place("run"),
                    "command",
                    words.get(0),
                    line.getSubcommands().keySet());
        } else if (LIVE.contains(words.get(0))) {
            throw event.error(
                    "run",
                    Text.quote(words.get(0)) + " would leave the scenario",
                    "Give a command for a home that runs, such as deploy or probe");
        }
        try {
            line.parseArgs(words.toArray(String[]::new));
        } catch (CommandLine.ParameterException wrong) {
            throw event.error(
                    "run",
                    Text.printable(String.valueOf(wrong.getMessage())),
                    "Leave the home out, and see 'driftless " + words.get(0) + " --help'");
        }
    }

    @Override
    public Ending run(Settings event, Path home, Optional<Station> station, Clock clock) {
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text);
        int status = Cli.execute(
                words(event, home.toString()),
                new Services(services.context(), clock, station),
                event.beside(""),
                out,
                out);
        return new Ending(status, text.toString().replace(home.toString(), "HOME"));
    }
}
