package org.driftless.adapter.modbus;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.osgi.service.metatype.annotations.Option;

/** The keys of its section in the machine file. In a name, {@code $_$} stands for a dash. */
@ObjectClassDefinition(
        name = "Modbus TCP and RTU",
        description = "holding:0:i16, input:10:f32:low-first, coil:3, discrete:3")
@interface ModbusKeys {
    int PORT = 502;
    int UNIT = 1;

    @AttributeDefinition(description = "The device or the gateway", required = false)
    String host();

    @AttributeDefinition(description = "Its TCP port", min = "1", max = "65535")
    int port() default PORT;

    @AttributeDefinition(
            description = "What goes to that host: tcp, or rtu for a gateway that passes the line's frames as they are",
            options = {@Option(value = "tcp"), @Option(value = "rtu")})
    String framing() default "tcp";

    @AttributeDefinition(description = "The unit behind a gateway", min = "0", max = "255")
    int unit$_$id() default UNIT;

    @AttributeDefinition(
            description = "The order of the words in a wide value: high-first or low-first",
            options = {@Option(value = "high-first"), @Option(value = "low-first")})
    String word$_$order() default "high-first";

    @AttributeDefinition(
            description = "In place of a host, the port of an RS-485 line, for Modbus RTU",
            required = false)
    String serial();

    @AttributeDefinition(description = "That line's speed")
    int baud() default 9600;

    @AttributeDefinition(description = "Its parity: none, even or odd")
    String parity() default "none";

    @AttributeDefinition(description = "Its stop bits")
    int stop$_$bits() default 1;

    @AttributeDefinition(
            description = "Whether the port's driver must switch the line's direction, as a built-in one may")
    boolean rs485() default false;

    @AttributeDefinition(description = "With rs485, whether the driver must switch its board's terminating resistor on")
    boolean termination() default false;

    @AttributeDefinition(description = "The least time between two requests to this unit")
    String request$_$pause() default "0ms";

    @AttributeDefinition(description = "The time from connecting to the first request")
    String connect$_$pause() default "0ms";
}
