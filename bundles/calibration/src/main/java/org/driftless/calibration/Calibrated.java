package org.driftless.calibration;

import java.util.List;
import org.driftless.model.Model;

/**
 * A model that was just fitted.
 *
 * @param text its file
 * @param notes what was chosen and assumed
 * @param warnings reasons not to trust it
 */
public record Calibrated(String text, Model model, List<String> notes, List<String> warnings) {}
