package org.driftless.model.regression;

import java.util.List;
import java.util.Set;
import org.driftless.api.Settings;
import org.driftless.api.model.Fitted;
import org.driftless.api.model.ModelFamily;
import org.driftless.api.model.ProvidesFamily;
import org.driftless.api.model.Stepper;
import org.driftless.api.model.Term;
import org.driftless.api.model.Training;
import org.driftless.numerics.LinearFit;
import org.osgi.service.component.annotations.Component;

/** Loads and fits static terms. */
@Component
@ProvidesFamily("regression")
public final class RegressionFamily implements ModelFamily {
    @Override
    public String name() {
        return "regression";
    }

    @Override
    public Term load(Settings term) {
        if (term.has("polynomial")) {
            double[] factors = term.allow("input", "polynomial").numbers("polynomial");
            return new Static(List.of(term.text("input")), (seconds, inputs) -> {
                double sum = 0;
                for (int power = factors.length - 1; power >= 0; power--) {
                    sum = sum * inputs[0] + factors[power];
                }
                return sum;
            });
        }
        Settings section = term.allow("constant", "weights", "polynomial").section("weights");
        double[] weights = section.keys().stream().mapToDouble(section::number).toArray();
        double constant = term.number("constant", 0);
        return new Static(section.keys(), (seconds, inputs) -> constant + LinearFit.dot(weights, inputs));
    }

    @Override
    public Set<String> methods() {
        return Set.of("regression");
    }

    @Override
    public Fitted fit(String method, Training training) {
        return new RegressionFit(training).fit();
    }

    private record Static(List<String> inputs, Stepper start) implements Term {}
}
