package org.driftless.cli.home;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.cli.common.Subcommand;
import org.driftless.engine.machine.Machine;
import org.driftless.files.Json;
import org.driftless.station.fleet.Fleet;
import picocli.CommandLine.Parameters;

/** A command on a home. */
public abstract class HomeCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "HOME", description = "The folder with machine.yaml. ")
    private Path home = Path.of("");

    /** As it was typed. Some commands take a file in its place. */
    protected final Path given() {
        return home;
    }

    /** A fleet file stands where a home would. Any other file there is a mistake, which {@link #home} names. */
    protected final boolean isFleet() {
        return Files.isRegularFile(home) && namesYaml();
    }

    /** The fleet in that file. A complaint about one of its machines fails the command. */
    final Fleet fleet() {
        return new Fleet(
                new Fleet.Terminal() {
                    @Override
                    public void say(String line) {
                        out.println(line);
                        out.flush();
                    }

                    @Override
                    public void complain(String line) {
                        err.println("driftless: " + line);
                        status = 1;
                    }

                    @Override
                    public void table(List<String> titles, List<List<String>> rows) {
                        HomeCommand.this.table(titles, rows);
                    }
                },
                home);
    }

    private boolean namesYaml() {
        return home.toString().matches("(?i).*\\.ya?ml");
    }

    protected final Path home() {
        if (namesYaml() && !Files.isDirectory(home)) {
            throw Files.exists(home)
                    ? new InputException(
                            home.toString(),
                            "this is a file",
                            "Give the home's folder; to export a model file, add --as")
                    : new InputException(home.toString(), "no such file", "Check the path");
        }
        if (!Files.exists(home.resolve(Machine.FILE)) && !Files.exists(home.resolve("state"))) {
            throw new InputException(
                    home.resolve(Machine.FILE).toString(),
                    "no such file",
                    "Give the home's folder, or make one with 'driftless init'");
        }
        return home;
    }

    protected static String user() {
        return System.getProperty("user.name", "command line");
    }

    /** Sends a command to the running process and prints its answer. False if none runs. */
    final boolean trySend(String command, Object... keysAndValues) {
        Map<String, Object> request = Json.object(keysAndValues);
        request.values().removeIf(""::equals);
        request.putAll(Map.of("command", command, "by", user()));
        Optional<Settings> answer = services().ask(home(), request).map(text -> Json.parse("answer", text));
        answer.ifPresent(said -> {
            status = said.has("error") ? 1 : 0;
            (said.has("error") ? err : out)
                    .println(
                            said.has("error")
                                    ? "driftless: " + said.text("error")
                                    : Text.printable(said.text("message")));
        });
        return answer.isPresent();
    }

    final void send(String command, Object... keysAndValues) {
        if (!trySend(command, keysAndValues)) {
            throw notRunning();
        }
    }

    final InputException notRunning() {
        return new InputException(
                home.toString(), "Driftless is not running in this home", "Start it with 'driftless run'");
    }
}
