package org.driftless.support;

/** Model files to deploy. */
public final class ModelFiles {
    private ModelFiles() {}

    /** Z follows one temperature with a lag. */
    public static String lag(String input, double seconds, double micrometresPerKelvin) {
        return """
                inputs: {%s: {unit: degC}}
                outputs: {Z: {terms: {spindle: {family: transfer, input: %s, lags: [%s], weights: [%s]}}}}
                """.formatted(input, input, seconds, micrometresPerKelvin);
    }
}
