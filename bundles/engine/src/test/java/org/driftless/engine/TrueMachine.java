package org.driftless.engine;

import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A machine whose temperatures and drift are known apart from the engine. Its lags are stepped here, by their own formula. */
final class TrueMachine {
    static final String FILE = """
            cycle: 500ms
            mode: active
            adapters: {cnc: {type: fake, timeout: 2s}, plc: {type: fake, timeout: 2s}}
            heartbeat: {to: cnc, address: beat}
            plc: {status: {to: cnc, address: status}, hold: {from: cnc, address: hold}, reference: {from: cnc, address: reference}}
            offsets:
              Z: {to: cnc, address: offset, scale: 0.1um, limit: 100um, rate: 2um/s}
              Y: {to: plc, address: offset, readback: applied, scale: 0.1um, limit: 100um, rate: 2um/s}
              X: {to: cnc, over: {pos: [0mm, 250mm, 500mm, 750mm, 1000mm]}, addresses: "offset{0..4}", scale: 0.1um, limit: 100um, rate: 2um/s}
              W: {to: plc, over: {pos_W: [0mm, 400mm, 800mm]}, addresses: "offset{0..2}", scale: 0.1um, limit: 100um, rate: 2um/s}
              K: {to: plc, address: offsetK, scale: 0.1um, limit: 100um, rate: 2um/s, tool: {parts: parts, edge: edge}}
            sizes: {L: {offsets: [K], tolerance: [-20um, 20um]}}
            probes:
              Y: {from: plc, address: result, counter: count, scale: 1um, max-correction: 30um}
              L: {from: plc, address: size, counter: gauged, scale: 1um}
            signals:
              pos_W: {from: plc, address: pos_W, unit: mm}
              parts: {from: plc, address: parts}
              edge: {from: plc, address: edge}
              T0: {from: cnc, address: T0, scale: 0.01, zero: 0.2, unit: degC, max-rate: 1K/s}
              T1: {from: plc, address: T1, scale: 0.01, zero: 0.2, unit: degC}
              T2: {from: cnc, address: T2, scale: 0.01, zero: 0.2, unit: degC}
              T3: {from: plc, address: T3, scale: 0.01, zero: 0.2, unit: degC}
              T4: {from: plc, address: T4, scale: 0.01, zero: 0.2, unit: degC}
              spindle: {from: plc, address: spindle, unit: rpm}
            """;

    /** The share of the spindle's heat that reaches each sensor. The last is not in the machine file. */
    static final double[] SHARES = {1, 0.6, 0.3, 0.1, 0.8, 0.9};

    static final int SENSORS = 5;
    static final double Z_PER_KELVIN = 2;
    static final double Z_PER_LAGGED_KELVIN = 2;
    static final double Z_PER_LAGGED_RPM = 0.002;
    /** Models say 4, so probes have something to teach. */
    static final double Y_PER_KELVIN = 4.2;

    static final double KELVIN_LAG = 300;
    static final double RPM_LAG = 600;

    double rpm;
    /** What the room and the chiller are heading for, in K. */
    double roomSetting;

    double chillerSetting;
    /** What Y has drifted by with no sensor showing it, in µm. */
    double aged;

    /** The screw of W makes whole strokes at 100 mm/s while the spindle turns, and a part takes a minute then. */
    double worked;

    /** When the tool's edge was new, in seconds of work. */
    double edgeSince;

    private double screw;
    private double room;
    private double chiller;
    private double heat;
    private double laggedRise;
    private double laggedRpm;

    /** The model that is exact for Z and nearly right for Y, times a gain. */
    static String model(double gain) {
        String sensors = IntStream.range(0, SENSORS)
                .mapToObj(i -> "T%d: {tolerance: 1, replaceable: %b, moments: %s}"
                        .formatted(
                                i,
                                i > 0,
                                IntStream.range(0, SENSORS)
                                        .mapToObj(j -> 50 * SHARES[i] * SHARES[j] + (i == j ? 0.01 : 0))
                                        .toList()))
                .collect(Collectors.joining(", "));
        return """
                inputs: {T0: {unit: degC}, T1: {unit: degC}, T2: {unit: degC}, T3: {unit: degC}, T4: {unit: degC}, spindle: {unit: rpm}, pos: {unit: mm}, pos_W: {unit: mm}}
                outputs:
                  Z:
                    terms:
                      bearing: {family: transfer, gain: %s, input: T0, lags: [0, 300], weights: [2, 2]}
                      shaft: {family: transfer, gain: %s, input: spindle, lags: [600], weights: [0.002]}
                  Y: {terms: {table: {from: T1, gain: %s}}, band: {floor: 1, inputs: {T1: {lags: [0], doubt: 1}}}}
                  X: {terms: {bed: {family: bent, gain: %s, input: T0}}}
                  W: {terms: {screw: {family: screw, position: pos_W, travel: [0, 800], speed: 100, growth: 30, turning: 900, resting: 2700}}}
                guard: {reach: 30, sensors: {%s}}
                """.formatted(gain, gain, 4 * gain, gain, sensors);
    }

    static double lag(double state, double input, double seconds, double timeConstant) {
        return input + (state - input) * Math.exp(-seconds / timeConstant);
    }

    void advance(double seconds) {
        for (double left = seconds; left > 0; left -= 20) {
            double step = Math.min(20, left);
            laggedRise = lag(laggedRise, rise(0), step, KELVIN_LAG);
            laggedRpm = lag(laggedRpm, rpm, step, RPM_LAG);

            worked += rpm > 0 ? step : 0;
            screw = rpm > 0 ? lag(screw, 30, step, 900) : lag(screw, 0, step, 2700);
            heat = lag(heat, rpm * 0.0012, step, 1500);
            room = lag(room, roomSetting, step, 200);
            chiller = lag(chiller, chillerSetting, step, 30);
        }
    }

    double rise(int sensor) {
        return room + heat * SHARES[sensor] + (sensor == 2 || sensor == 3 ? chiller : 0);
    }

    double position() {
        return Math.abs(worked * 100 % 1600 - 800);
    }

    int parts() {
        return (int) (worked / 60);
    }

    /** In µm. An edge wears fastest when it is new. */
    double wear() {
        return Math.sqrt((worked - edgeSince) / 60);
    }

    double room() {
        return room;
    }

    /** Of Z, of Y, of X and W at the far end, and of the tool K, in µm. X grows with the square of its position. */
    double[] drift() {
        return new double[] {
            Z_PER_KELVIN * rise(0) + Z_PER_LAGGED_KELVIN * laggedRise + Z_PER_LAGGED_RPM * laggedRpm,
            Y_PER_KELVIN * rise(1) + aged,
            2 * laggedRise,
            screw,
            wear()
        };
    }
}
