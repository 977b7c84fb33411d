package org.driftless.api.model;

import org.osgi.annotation.versioning.ConsumerType;

/** The running state of one term. One thread at a time uses it. It should not allocate or block. */
@ConsumerType
public interface Stepper {
    /**
     * Moves on in time and returns the term's value, or its first result.
     *
     * @param seconds the time since the last step, anything from zero to days; zero on the first step. The inputs
     *     kept their last values throughout it.
     * @param inputs their values now, always finite, in the order of {@link Term#inputs}; do not keep or change the array
     */
    double step(double seconds, double[] inputs);

    /**
     * Says that the last so many seconds were not seen. The steps through them had no travel, though an axis may have moved.
     *
     * @since 1.3
     */
    default void missed(double seconds) {}

    /**
     * By how much the value may still be wrong, anywhere along the axis, for what was {@link #missed}.
     *
     * @since 1.3
     */
    default double unseen() {
        return 0;
    }

    /** One of {@link Term#results} after the last step. */
    default double result(int index) {
        throw new IndexOutOfBoundsException(index);
    }
}
