package com.example.growth;

import static org.junit.Assert.assertEquals;

import java.nio.file.Path;
import javax.inject.Inject;
import org.driftless.testkit.Bench;
import org.driftless.testkit.Exam;
import org.driftless.testkit.Snapshot;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.junit.PaxExam;
import org.osgi.framework.BundleContext;

@RunWith(PaxExam.class)
public class GrowthFamilyIT {
    @Inject
    BundleContext context;

    @Configuration
    public Option[] felix() {
        return Exam.driftless();
    }

    @Test
    public void takesMostOfTheSimulatedSpindlesDriftAway() throws Exception {
        // In time-lapse the machine warms by cycles, so its reference is cold on a busy computer too.
        try (Bench bench = new Bench(context, "time-lapse: 1\n" + Bench.SIMULATOR)) {
            bench.deploy(Path.of("target/growth-family.jar"));
            bench.deployModel("mill", "1.0", """
                    inputs: {T_sp: {unit: degC}}
                    outputs: {Z: {terms: {spindle: {family: growth, input: T_sp, length: -0.25}}}}
                    """);
            // A model that took over late has a ramp to run first.
            Snapshot warm = bench.until(now -> now.signal("true_Z") < -25
                    && Math.abs(now.applied("Z") - now.requested().get("Z")) < 1);
            assertEquals(0, warm.signal("left_Z"), 10);
        }
    }
}
