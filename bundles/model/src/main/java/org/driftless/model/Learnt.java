package org.driftless.model;

import java.util.List;
import org.driftless.estimator.Posterior;

/**
 * What measurements have taught about one output, in its own unit.
 *
 * @param belief about the weights of its band's features, then the gain of the whole, then those of the parts
 * @param parts the terms that have a gain of their own
 * @param seen what those weights and gains multiplied at each measurement
 * @param missed by how much the model alone missed each of them
 */
public record Learnt(Posterior.Belief belief, List<String> parts, List<double[]> seen, double[] missed) {}
