package org.driftless.engine.predict;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.driftless.model.Model;

/**
 * What a model makes of the latest sample.
 *
 * @param estimates by output; NaN where an input is missing
 * @param lacking the inputs that have no believed value, or no reference
 * @param replaced the signals for which the others stand in
 * @param outside the signals that have left the calibrated range, the furthest first
 * @param unseen the outputs whose band allows for travel that was not seen
 * @param judged by output, for those that have been measured
 */
public record Prediction(
        Model model,
        Map<String, Estimate> estimates,
        Set<String> lacking,
        Set<String> replaced,
        List<String> outside,
        List<String> unseen,
        Map<String, Correction.Judged> judged) {
    /** Whether this model cannot use an output's last measurement. */
    boolean lacksLastProbe(String output) {
        return judged.containsKey(output) && judged.get(output).lacksLast();
    }
}
