package org.driftless.adapter.s7;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The keys of its section in the machine file. In a name, {@code $_$} stands for a dash. */
@ObjectClassDefinition(name = "Siemens S7", description = "DB10.DBW4:i16, DB10.DBD8:f32, DB10.DBX0.1, MW20:u16")
@interface S7Keys {
    @AttributeDefinition(description = "The PLC")
    String host();

    @AttributeDefinition(description = "Its TCP port")
    int port() default 102;

    @AttributeDefinition(description = "The CPU's rack")
    int rack() default 0;

    @AttributeDefinition(description = "Its slot: 1 for an S7-1200 or 1500, 2 for an S7-300 or a SINUMERIK 840D sl")
    int slot() default 1;

    @AttributeDefinition(
            description = "This computer's TSAP, as in 0x0100, if the PLC needs a certain one",
            required = false)
    String local$_$tsap();

    @AttributeDefinition(description = "The PLC's TSAP, as in 0x0200, in place of rack and slot", required = false)
    String remote$_$tsap();

    @AttributeDefinition(description = "Whether to ask in every cycle if the CPU is in RUN")
    boolean check$_$run() default true;
}
