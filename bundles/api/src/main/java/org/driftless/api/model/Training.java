package org.driftless.api.model;

import java.util.List;
import java.util.function.Consumer;
import org.driftless.api.Settings;

/**
 * What a family fits.
 *
 * @param folds how many parts the rows are divided into for validation: groups of whole runs, or blocks of one
 * @param maxSensors the most inputs that all outputs together may use
 * @param options the method's own options, from {@code fit --set}
 * @param progress takes a line for the user now and then
 */
public record Training(
        List<Input> inputs,
        List<String> outputs,
        List<Run> runs,
        int folds,
        int maxSensors,
        Settings options,
        Consumer<String> progress) {}
