package org.driftless.engine;

import java.util.Optional;
import org.driftless.api.Text;
import org.driftless.engine.memory.Gauged;
import org.driftless.engine.memory.Judgement;
import org.driftless.engine.memory.Spot;

/**
 * What has become of a measurement that was offered.
 *
 * @param remark why it is not used, or what else is worth knowing; may be empty
 */
public record Receipt(
        String axis, Spot spot, double left, Judgement judgement, String remark, Optional<Gauged> gauged) {
    public Receipt(String axis, Spot spot, double left, Judgement judgement, String remark) {
        this(axis, spot, left, judgement, remark, Optional.empty());
    }

    private static String describe(Gauged part) {
        return Text.format("%+.1f um from the nominal", part.deviation())
                + (part.deviation() < part.low() || part.deviation() > part.high()
                        ? ", which is out of tolerance"
                        : "");
    }

    /** As a sentence about the measurement. */
    public String account() {
        String found = gauged.map(Receipt::describe)
                .orElse(Text.format("%.1f %s were left", left, spot.units().get(0)) + spot.describe());
        return switch (judgement.outcome()) {
                    case DATUM -> "it sets the datum";
                    case REPEAT -> "it was entered before, and counts once";
                    case KEPT -> Double.isNaN(left) ? "it is not used" : found + ". That is kept, and corrects nothing";
                    case WRONG_SIGN, NO_ANSWER ->
                        found + ". Results do not answer to the offset, so their corrections are undone";
                    case SET_ASIDE ->
                        found + ". That is set aside"
                                + (judgement.doubt() == Judgement.Doubt.FAR
                                        ? ", since it is far beyond "
                                                + (gauged.isPresent() ? "max-error" : "max-correction")
                                        : " until another probe confirms it");
                    case REVISION -> found + ", so the one before was false";
                    case LESSON, ZEROING ->
                        found
                                + (judgement.doubt() == Judgement.Doubt.OPEN
                                        ? ". That may be false, and counts in part until another probe confirms it"
                                        : "");
                }
                + remark;
    }

    public Receipt with(String furtherRemark) {
        return new Receipt(axis, spot, left, judgement, remark + furtherRemark, gauged);
    }

    @Override
    public String toString() {
        return "probe " + axis + ": " + account();
    }
}
