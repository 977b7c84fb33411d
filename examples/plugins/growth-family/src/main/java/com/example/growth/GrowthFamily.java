package com.example.growth;

import java.util.List;
import org.driftless.api.Settings;
import org.driftless.api.model.ModelFamily;
import org.driftless.api.model.ProvidesFamily;
import org.driftless.api.model.Stepper;
import org.driftless.api.model.Term;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** A part's free growth: its length in m, times its expansion in µm/(m K), times its rise. */
@NullMarked
@Component
@ProvidesFamily("growth")
public final class GrowthFamily implements ModelFamily {
    @Override
    public String name() {
        return "growth";
    }

    @Override
    public Term load(Settings term) {
        term.allow("input", "length", "expansion");
        return new Growth(List.of(term.text("input")), term.number("length") * term.number("expansion", 11.5));
    }

    private record Growth(List<String> inputs, double perKelvin) implements Term {
        @Override
        public Stepper start() {
            return (seconds, rises) -> perKelvin * rises[0];
        }
    }
}
