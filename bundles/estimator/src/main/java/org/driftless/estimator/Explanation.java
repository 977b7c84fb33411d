package org.driftless.estimator;

/** Why a measurement says what it does. */
public enum Explanation {
    /** The causes account for it. */
    ORDINARY(0),
    /** The machine has moved by a few µm at once. Real surprises have such heavy tails. */
    STEP(5),
    /** It has moved by far more, as in a light crash. */
    SHIFT(20),
    /** This result alone is false, as with a chip on the datum. */
    STRAY(20),
    /** The probe's results are negated, or the offset is. */
    WRONG_SIGN(0),
    /** It repeats the last result, whatever has moved. */
    STALE(0);

    final double variance;

    Explanation(double deviation) {
        variance = deviation * deviation;
    }

    /** What it adds to this measurement and all later ones. */
    double lasting() {
        return this == STRAY ? 0 : variance;
    }
}
