package org.driftless.cli.home;

import java.util.List;
import org.driftless.api.Text;
import org.driftless.engine.Problem;
import org.driftless.engine.Status;
import org.driftless.files.Json;
import org.driftless.station.Commissioning;
import org.driftless.station.Stations;
import picocli.CommandLine.Command;

@Command(name = "check", description = "Connect, read every signal, and say what is wrong. It writes nothing.")
public final class Check extends HomeCommand {
    @Override
    protected void run() throws InterruptedException {
        try (Commissioning machine = services().get(Stations.class).commission(home())) {
            Status now = machine.settle(note -> warn(List.of(note)));
            StatusCommand.print(this, Json.parse("status", Json.write(now.toJson())));
            machine.refusals().forEach(out::println);
            machine.machine()
                    .diameterMismatches()
                    .forEach(text -> out.println("Warning: " + Text.printable(text) + "."));
            machine.unknownPositions().stream().map(Text::printable).forEach(out::println);
            machine.suggestKnots().stream().map(Text::printable).forEach(out::println);
            // A machine is commissioned before it has a model.
            long faults = machine.refusals().size()
                    + machine.unknownPositions().size()
                    + now.problems().stream()
                            .filter(problem -> problem.code() != Problem.Code.MODEL_NONE)
                            .count();
            out.println(
                    faults == 0
                            ? "Every signal and offset can be read. Nothing was written, so write rights are not checked."
                            : faults + " to cure. Nothing was written.");
            status = faults == 0 ? 0 : 1;
        }
    }
}
