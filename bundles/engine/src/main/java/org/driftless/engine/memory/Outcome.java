package org.driftless.engine.memory;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What has become of a measurement. Programs go by these names. */
public enum Outcome {
    DATUM,
    /** It removes what was left, and updates the model's weights. */
    LESSON,
    /** It removes what was left, as a sudden change that says little about the weights. */
    ZEROING,
    /** It removes what was left, and has shown that the one before was false. */
    REVISION,
    SET_ASIDE,
    WRONG_SIGN,
    NO_ANSWER,
    /** No model has had a value for its time, so it corrects nothing. */
    KEPT,
    /** It was entered before, and is not stored again. */
    REPEAT;

    /** By its name in the history or the status. */
    public static Optional<Outcome> named(String name) {
        return Arrays.stream(values())
                .filter(one -> one.toString().equals(name))
                .findAny();
    }

    public boolean isBelieved() {
        return compareTo(SET_ASIDE) < 0 || this == KEPT;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
