package org.driftless.model.transfer;

import org.driftless.api.model.Stepper;

/** Gives another stepper its input late. Changes closer together than 1/250 of the delay are merged. */
final class DelayStepper implements Stepper {
    private static final int SIZE = 256;
    private static final double SAME_INSTANT = 1e-6;

    private final double delay;
    private final Stepper next;
    private final double[] due = new double[SIZE];
    private final double[] values = new double[SIZE];
    private final double[] delivered = new double[1];
    private int first;
    private int count;
    private double now;

    DelayStepper(double delay, Stepper next) {
        this.delay = delay;
        this.next = next;
    }

    @Override
    public double step(double seconds, double[] inputs) {
        double left = seconds;
        while (count > 0 && due[first] <= now + left + SAME_INSTANT) {
            double until = due[first] > now + left - SAME_INSTANT ? left : Math.max(0, due[first] - now);
            delivered[0] = values[first];
            next.step(until, delivered);
            now += until;
            left -= until;
            first = (first + 1) % SIZE;
            count--;
        }
        now += left;
        if (count == 0 || now + delay - due[(first + count - 1) % SIZE] >= delay / (SIZE - 6)) {
            due[(first + count++) % SIZE] = now + delay;
        }
        values[(first + count - 1) % SIZE] = inputs[0];
        return next.step(left, delivered);
    }

    @Override
    public double result(int index) {
        return next.result(index);
    }
}
