package org.driftless.estimator;

import org.hipparchus.util.MathArrays;

/**
 * Each tool's error, with a as the parts that its edge has cut, and b = 1 − exp(−a/5). For one tool, its set-up, its usual wear and its
 * bedding in are 100 + 0.025 aᵢaⱼ + 2.25 bᵢbⱼ, which ages. For one edge there is also 6.25 + 0.0025 aᵢaⱼ + 0.0125 min(aᵢ, aⱼ).
 */
record Wear() implements Cause {
    private static final double[] OF_TOOL = {100, 0.025, 2.25};
    private static final double[] OF_EDGE = {6.25, 0.0025};
    private static final double EACH_PART = 0.0125;
    private static final double BEDDING_IN = 5;
    private static final int STATES = OF_TOOL.length + OF_EDGE.length;

    @Override
    public boolean isOfAxis() {
        return false;
    }

    @Override
    public double[] loading(Conditions at) {
        double[][] byTool = new double[at.cut().tools().size()][];
        for (int tool = 0; tool < byTool.length; tool++) {
            Cut.Edge edge = at.cut().tools().get(tool);
            byTool[tool] = MathArrays.scale(
                    edge.sign(), new double[] {1, edge.age(), -Math.expm1(-edge.age() / BEDDING_IN), 1, edge.age()});
        }
        return MathArrays.concatenate(byTool);
    }

    @Override
    public Transition between(Conditions from, Conditions to) {
        Transition all = Transition.ageing(STATES * to.cut().tools().size(), 1, from, to);
        for (int tool = 0; tool < to.cut().tools().size(); tool++) {
            int edge = STATES * tool + OF_TOOL.length;
            double keeps = to.cut().keeps(from.cut(), tool);
            for (int i = 0; i < OF_TOOL.length; i++) {
                all.variance()[STATES * tool + i] *= OF_TOOL[i];
            }
            for (int i = 0; i < OF_EDGE.length; i++) {
                all.decay()[edge + i] = keeps;
                all.variance()[edge + i] = (1 - keeps) * OF_EDGE[i];
            }
            all.variance()[edge] += EACH_PART
                    * Math.max(
                            0,
                            to.cut().tools().get(tool).age()
                                    - (keeps == 0 ? 0 : to.cut().ageAt(from.cut(), tool)));
        }
        return all;
    }
}
