package org.driftless.simulator;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.Unit;
import org.driftless.files.Csv;

/** Records a test on a simulated machine, as a logger and a probe would. */
public final class TestRecorder {
    public static final String LIMIT = "a simulation is limited to 31 days and a million rows";

    private TestRecorder() {}

    public static boolean allows(double seconds, double period) {
        return seconds <= 31 * 86_400 && seconds / period <= 1e6;
    }

    /**
     * Writes the signals every {@code period} seconds, and the measured error every {@code probeEvery}.
     *
     * @param rTest whether each probing is a raw R-test cycle of five rows, with the angle in column C
     */
    public static void record(
            SimulatedMachine machine, double seconds, double period, double probeEvery, boolean rTest, Writer out)
            throws IOException {
        Map<String, Unit> signals = machine.signals();
        List<String> headers = new ArrayList<>();
        signals.forEach((name, unit) -> headers.add(Csv.header(name, unit)));
        headers.addAll(List.of("X(um)", "Y(um)", "Z(um)", "C(deg)").subList(0, rTest ? 4 : 3));
        machine.turning().ifPresent(any -> Turning.SIZES.forEach(size -> headers.add(size + "(um)")));
        Csv csv = new Csv(out, headers);
        long rowsPerProbing = Math.max(rTest ? 5 : 1, Math.round(probeEvery / period));
        int counted = 0;
        for (long row = 0; row * period <= seconds; row++) {
            long inCycle = row % rowsPerProbing;
            boolean measured =
                    rTest ? inCycle < 5 : (inCycle == 0 && machine.startMeasuring()) || machine.isToBeMeasured();
            DoubleStream probed = !measured
                    ? DoubleStream.generate(() -> Double.NaN).limit(rTest ? 4 : 3)
                    : rTest
                            ? DoubleStream.concat(
                                    Arrays.stream(machine.probeSphere(90.0 * inCycle)), DoubleStream.of(90.0 * inCycle))
                            : Arrays.stream(machine.probe());
            int before = counted;
            counted = machine.turning().map(Turning::count).orElse(0);
            DoubleStream gauged = machine.turning().stream()
                    .flatMapToDouble(parts -> IntStream.range(0, Turning.SIZES.size())
                            .mapToDouble(size -> parts.count() > before ? parts.uncorrected(size) : Double.NaN));
            csv.row(
                    row * period,
                    Stream.of(signals.keySet().stream().mapToDouble(machine::read), probed, gauged)
                            .flatMapToDouble(part -> part)
                            .toArray());
            machine.advance(period);
        }
        csv.flush();
    }
}
