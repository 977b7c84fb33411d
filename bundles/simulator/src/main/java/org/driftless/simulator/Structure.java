package org.driftless.simulator;

/**
 * The machine's heat. Oil thins as it warms, free convection grows with the temperature difference, and sensors sit
 * beside the parts that grow, so no linear model is exact. Temperatures are in K above 20 °C.
 */
final class Structure {
    double room;
    double bearing;
    double shaft;
    double head;
    double columnFront;
    double columnBack;
    double base;
    double nutY;
    double screwY;
    double nutZ;
    double screwZ;
    double coolantIn;
    double coolantOut;
    double tableMotor;
    double table;
    double cradleFront;
    double cradleBack;

    /** The electrical loss of the table's drive, in W. */
    static double tableLoss(double rpm) {
        return 0.45 * rpm + 3.5e-4 * rpm * rpm;
    }

    /** One explicit step of at most a second. Flows are in W and capacities in J/K. */
    void step(double seconds, Duty.Phase phase, double feedY, double feedZ, double roomNow) {
        room = roomNow;
        double rpm = phase.spindle();
        double friction = (0.03 * rpm + 2.2e-6 * rpm * rpm) / (1 + 0.008 * Math.max(0, bearing));
        double toShaft = 9 * (bearing - shaft);
        double toHead = 14 * (bearing - head);
        double toCoolant = 22 * (bearing - coolantIn);
        double toColumn = 12 * (head - columnFront);
        double throughColumn = 45 * (columnFront - columnBack);
        double toBase = 20 * (columnBack - base);
        double toScrewY = 3 * (nutY - screwY);
        double toScrewZ = 3 * (nutZ - screwZ);
        double toTable = 16 * (tableMotor - table);
        double toCradle = 11 * (tableMotor - cradleFront);
        double throughCradle = 13 * (cradleFront - cradleBack);
        coolantOut = coolantIn + toCoolant / 170;
        bearing += seconds * (friction - toShaft - toHead - toCoolant) / 16e3;
        shaft += seconds * (toShaft - (2 + 0.03 * Math.sqrt(rpm)) * (shaft - room)) / 9e3;
        head += seconds * (toHead - toColumn - toAir(head, 7)) / 110e3;
        columnFront += seconds * (toColumn - throughColumn - toAir(columnFront, 10)) / 240e3;
        columnBack += seconds * (throughColumn - toBase - toAir(columnBack, 22)) / 200e3;
        base += seconds * (toBase - toAir(base, 60)) / 1100e3;
        nutY += seconds * (0.004 * feedY - toScrewY - 2.5 * (nutY - base)) / 4e3;
        screwY += seconds * (toScrewY - toAir(screwY, 2.5)) / 8e3;
        nutZ += seconds * (0.005 * feedZ - toScrewZ - 2.5 * (nutZ - base)) / 4e3;
        screwZ += seconds * (toScrewZ - toAir(screwZ, 2.5)) / 7e3;
        coolantIn += seconds * (toCoolant - 250 * (coolantIn - base - phase.chiller())) / 150e3;
        tableMotor += seconds * (tableLoss(phase.table()) - toTable - toCradle - 25 * (tableMotor - base)) / 40e3;
        table += seconds * (toTable - (2 + 0.09 * Math.pow(phase.table(), 0.7)) * (table - room)) / 45e3;
        cradleFront += seconds * (toCradle - throughCradle - toAir(cradleFront, 4)) / 50e3;
        cradleBack += seconds * (throughCradle - toAir(cradleBack, 7)) / 70e3;
    }

    private double toAir(double temperature, double wattsPerKelvin) {
        double difference = temperature - room;
        return wattsPerKelvin * difference * (0.7 + 0.3 * Math.sqrt(Math.sqrt(Math.abs(difference))));
    }

    /** The tool's drift in X, Y and Z on the spindle's side, in µm. */
    double[] toolDrift() {
        double bending = columnFront - columnBack;
        return new double[] {
            1.6 * head - 0.5 * bearing + 5 * bending - 0.9 * base,
            -4.2 * head - 9 * bending + 3.1 * screwY + 3 * base,
            -3.4 * shaft - 2.8 * head + 3 * (columnFront + columnBack) - 2.6 * screwZ + 1.5 * base
        };
    }

    /** The table's shift in Y and its rise in µm, its radial strain in µm/m, and its tilt about X in µm/m. */
    double[] tableErrors() {
        return new double[] {
            -2.6 * cradleFront - 1.4 * cradleBack + 3 * base,
            1.7 * tableMotor + 1.3 * table - 2 * base,
            11.5 * table,
            14 * (cradleFront - cradleBack)
        };
    }
}
