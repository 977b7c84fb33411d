package org.driftless.estimator;

/**
 * The likeliest explanation of one measurement, as far as the others tell today.
 *
 * @param innovation how far it was from what the measurements before it let one expect
 * @param doubtful whether it may be a stray, so that another is needed
 * @param revises whether it showed that one before it, which had been believed, was a stray
 */
public record Verdict(long id, Explanation explanation, double innovation, boolean doubtful, boolean revises) {}
