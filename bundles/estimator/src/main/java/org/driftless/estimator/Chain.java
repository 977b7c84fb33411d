package org.driftless.estimator;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A list that shares its older part with the list that it grew from. */
record Chain<T>(T newest, @Nullable Chain<T> older) {
    static <T> void forEach(@Nullable Chain<T> chain, Consumer<T> action) {
        for (Chain<T> link = chain; link != null; link = link.older) {
            action.accept(link.newest);
        }
    }
}
