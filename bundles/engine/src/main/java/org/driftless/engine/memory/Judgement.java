package org.driftless.engine.memory;

/**
 * What the running model makes of a measurement today. It is no fact: it is stored only for those who read the record without a model.
 *
 * @param innovation how far it was from what was expected, in µm
 */
public record Judgement(Outcome outcome, Doubt doubt, double innovation) {
    /** Stored by these names. */
    public enum Doubt {
        NONE,
        /** It may be a stray, and another measurement would tell. */
        OPEN,
        /** It is so far beyond {@code max-correction} that it is no drift, however often it comes. */
        FAR
    }

    public static Judgement of(Outcome outcome) {
        return new Judgement(outcome, Doubt.NONE, Double.NaN);
    }

    boolean saysTheSame(Judgement other) {
        return outcome == other.outcome && doubt == other.doubt;
    }
}
