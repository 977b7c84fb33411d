package org.driftless.model.screw;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.Settings;
import org.driftless.api.Unit;
import org.driftless.api.model.Fitted;
import org.driftless.api.model.Formula;
import org.driftless.api.model.ModelFamily;
import org.driftless.api.model.ProvidesFamily;
import org.driftless.api.model.Recipe;
import org.driftless.api.model.Stepper;
import org.driftless.api.model.Term;
import org.driftless.api.model.Training;
import org.osgi.service.component.annotations.Component;

/** A ball screw that is warm where its nut has been. It needs only the axis's position. */
@Component
@ProvidesFamily("screw")
public final class ScrewFamily implements ModelFamily {
    @Override
    public String name() {
        return "screw";
    }

    @Override
    public Set<String> methods() {
        return Set.of("along");
    }

    @Override
    public Fitted fit(String method, Training training) {
        return new ScrewFit(training).fit();
    }

    /** What a temperature adds after a lag, in µm/K: at the middle of the travel, and more at its high end. */
    record Sensor(String input, double lag, double middle, double end) {}

    @Override
    public Term load(Settings term) {
        term.allow(Stream.concat(Screw.KEYS.stream(), Stream.of("position", "feed", "sensors"))
                .toArray(String[]::new));
        Settings sensors = term.section("sensors");
        return new ScrewTerm(
                Screw.read(term),
                term.text("position"),
                term.text("feed", "speed of " + term.text("position")),
                sensors.keys().stream()
                        .map(name -> {
                            Settings sensor = sensors.section(name).allow("lag", "middle", "end");
                            return new Sensor(
                                    name, sensor.positive("lag"), sensor.number("middle"), sensor.number("end"));
                        })
                        .toList());
    }

    private record ScrewTerm(Screw screw, String position, String feed, List<Sensor> sensors) implements Term {
        @Override
        public List<String> inputs() {
            return Stream.concat(
                            Stream.of(position, feed, "middle of " + position, "stroke of " + position),
                            sensors.stream().map(Sensor::input))
                    .toList();
        }

        @Override
        public Map<String, Unit> units() {
            return Map.of(position, Unit.MILLIMETRE);
        }

        @Override
        public List<Formula> describe(Recipe recipe, List<Formula> inputs) {
            List<Formula> held = inputs.stream()
                    .skip(1)
                    .map(input -> recipe.delayed(input, 1))
                    .toList();
            RodRecipe rod = new RodRecipe(screw, recipe);
            int parts = (int) Math.ceil(recipe.cycle() / 60);
            IntStream.range(0, parts)
                    .forEach(part -> rod.run(recipe.cycle() / parts, held.get(0), held.get(1), held.get(2)));
            Formula along =
                    inputs.get(0).times(2).plus(-screw.low() - screw.high()).times(1 / (screw.high() - screw.low()));
            return List.of(IntStream.range(0, sensors.size())
                    .mapToObj(i -> recipe.lag(held.get(3 + i), sensors.get(i).lag)
                            .times(along.times(sensors.get(i).end).plus(sensors.get(i).middle)))
                    .reduce(rod.error(inputs.get(0)), Formula::plus));
        }

        @Override
        public Stepper start() {
            return new ScrewStepper(screw, sensors);
        }
    }
}
