package org.driftless.adapter.simulator;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The keys of its section in the machine file. In a name, {@code $_$} stands for a dash. */
@ObjectClassDefinition(
        name = "A simulated five-axis machine",
        description =
                "T_sp, spindle, pos_X, error:Z, residual:Z, probe:Z, probe-counter; offset:Z, slope:Z, table:Z:0, heartbeat and probe-request to write")
@interface SimulatorKeys {

    @AttributeDefinition(description = "What the machine does; production unless given", required = false)
    String[] duty();

    @AttributeDefinition(
            description = "The knots that its control looks up, as in X pos_X=-135/0/135",
            required = false)
    String[] tables();

    @AttributeDefinition(
            description =
                    "Gives X a ball screw that is fixed at its low or high end, or stretched; low,high,low gives Y and Z one too",
            required = false)
    String screw();

    @AttributeDefinition(description = "That screw's travel, in mm")
    int screw$_$travel() default 800;

    @AttributeDefinition(description = "And its diameter, in mm")
    int screw$_$diameter() default 40;

    @AttributeDefinition(description = "Its seconds for each real one")
    double speed() default 1;

    @AttributeDefinition(description = "Of the noise")
    int seed() default 1;

    @AttributeDefinition(description = "Of its temperature sensors, in K")
    double noise() default 0.02;

    @AttributeDefinition(description = "Of those, in K")
    double resolution() default 0.01;

    @AttributeDefinition(description = "The amplitude of the room's daily swing, in K")
    double room$_$swing() default 1.5;

    @AttributeDefinition(description = "Sections with one name reach one machine")
    String name() default "machine";

    @AttributeDefinition(description = "What goes wrong, and when", required = false)
    String[] faults();

    @AttributeDefinition(description = "The time between probing cycles", required = false)
    String probe$_$every();

    @AttributeDefinition(description = "The time of the first", required = false)
    String probe$_$after();

    @AttributeDefinition(description = "The share of probes that touch a chip")
    double chips() default 0;

    @AttributeDefinition(description = "By what share its drift grows in a day")
    double ageing() default 0;

    @AttributeDefinition(description = "When that begins", required = false)
    String age$_$after();
}
