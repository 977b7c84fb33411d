package org.driftless.calibration;

import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.Unit;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;
import org.driftless.api.model.ModelFamily;

/** A fit of a few made-up rows, whose result is dropped. It has another core load the code of the default fit while the logs are read. */
public final class FitPreloading {
    private static final int ROWS = 40;

    private FitPreloading() {}

    public static void start(List<ModelFamily> families) {
        // A plug-in is asked only for the fit that the user wants.
        List<ModelFamily> shipped = families.stream()
                .filter(family -> family.getClass().getName().startsWith("org.driftless."))
                .toList();
        if (Runtime.getRuntime().availableProcessors() > 1) {
            // The task swallows a failure: the real fit will say what is wrong.
            Thread thread = new Thread(new FutureTask<>(() -> run(shipped)), "preloading");
            thread.setDaemon(true);
            thread.start();
        }
    }

    static Calibrated run(List<ModelFamily> families) {
        Random noise = new Random(1);
        List<Column> columns = Stream.of("T1", "T2", "T3", "Z")
                .map(name -> new Column(
                        name,
                        name.equals("Z") ? Unit.MICROMETRE : Unit.CELSIUS,
                        IntStream.range(0, ROWS)
                                .mapToDouble(row -> row / 10.0 + noise.nextDouble())
                                .toArray(),
                        false))
                .toList();
        double[] time = IntStream.range(0, ROWS).mapToDouble(row -> 60.0 * row).toArray();
        return Fit.run(
                List.of(new Log(List.of(), time, columns, "", List.of())),
                Fit.Request.auto(List.of("Z"), List.of()),
                families,
                line -> {});
    }
}
