package org.driftless.estimator;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiFunction;

/** A state after some measurements, and after a few of their beginnings, so that a late one costs only the work from its own time on. */
record Checkpoints<S>(List<Residual> taken, NavigableMap<Integer, S> byCount) {
    private static final int SPACING = 16;
    private static final int REACH = 4 * SPACING;

    static <S> Checkpoints<S> of(S start) {
        return new Checkpoints<>(List.of(), new TreeMap<>(Map.of(0, start)));
    }

    S state() {
        return byCount.lastEntry().getValue();
    }

    Checkpoints<S> after(List<Residual> residuals, BiFunction<S, Residual, S> update, Runnable progress) {
        int same = 0;
        while (same < Math.min(taken.size(), residuals.size())
                && taken.get(same).equals(residuals.get(same))) {
            same++;
        }
        NavigableMap<Integer, S> kept = new TreeMap<>(byCount.headMap(same, true));
        for (int count = kept.lastKey(); count < residuals.size(); count++) {
            kept.put(count + 1, update.apply(kept.lastEntry().getValue(), residuals.get(count)));
            progress.run();
            int newest = count + 1;
            kept.keySet()
                    .removeIf(older -> older > 0 && older < newest && (older % SPACING != 0 || older < newest - REACH));
        }
        return new Checkpoints<>(List.copyOf(residuals), kept);
    }
}
