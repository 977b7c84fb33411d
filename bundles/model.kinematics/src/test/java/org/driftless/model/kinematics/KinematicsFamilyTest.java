package org.driftless.model.kinematics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.driftless.api.model.Stepper;
import org.driftless.files.Yaml;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KinematicsFamilyTest {
    private static final double RADIUS = 162.546;

    private static double[] errorAt(String form, String errors, double... inputs) {
        Stepper stepper = new KinematicsFamily()
                .load(Yaml.parse(
                        "term",
                        "{form: " + form + ", radius: " + RADIUS + ", axes: {X: x, Y: y, Z: z, B: b}, errors: {"
                                + errors + "}}"))
                .start();
        stepper.step(0, inputs);
        return IntStream.range(0, 3).mapToDouble(stepper::result).toArray();
    }

    private static Rotation about(Vector3D axis, double radians) {
        return new Rotation(axis, radians, RotationConvention.VECTOR_OPERATOR);
    }

    @Test
    void theRigidFormAgreesWithExactTransforms() {
        Random random = new Random(3);
        for (int trial = 0; trial < 200; trial++) {
            double[] at = {
                random.nextDouble(-250, 250),
                random.nextDouble(-250, 250),
                random.nextDouble(300),
                random.nextDouble(-120, 120)
            };
            double[] e = random.doubles(7, -40, 40).toArray();
            Vector3D point = new Vector3D(at[0], at[1], at[2]);
            Rotation swivel = about(Vector3D.PLUS_J, Math.toRadians(at[3]));
            Vector3D onTable = swivel.applyInverseTo(point);
            double growth = 1 + e[3] / 1000 / RADIUS;
            Vector3D grown = new Vector3D(onTable.getX() * growth, onTable.getY() * growth, onTable.getZ());
            Vector3D turned = about(Vector3D.PLUS_I, e[4] / 1e6)
                    .applyTo(about(Vector3D.PLUS_J, e[5] / 1e6)
                            .applyTo(about(Vector3D.PLUS_K, e[6] / 1e6).applyTo(grown)));
            Vector3D moved = swivel.applyTo(turned.add(1e-3, new Vector3D(e[0], e[1], e[2])));

            assertThat(errorAt(
                            "rigid",
                            "EX0C: a, EY0C: c, EZ0T: d, ER0T: e, EA0C: f, EB0C: g, EC0C: h",
                            DoubleStream.concat(Arrays.stream(at), Arrays.stream(e))
                                    .toArray()))
                    .containsExactly(moved.subtract(point).scalarMultiply(1000).toArray(), within(0.01));
        }
    }

    /** Equations 11 to 14 of the International Journal of Automation Technology 8(4), worked by hand for B = 30°. */
    @ParameterizedTest
    @CsvSource({
        "EY0C, 10, 0, 10, 0",
        "EZ0T, 10, 5, 0, 8.66025",
        "ER0T, 16.2546, 8.66025, 4, 5",
        "EA0C, 100, 2, 7, 3.46410"
    })
    void thePrintedFormIsAsPrinted(String error, double size, double x, double y, double z) {
        assertThat(errorAt("printed", error + ": e", 100, 40, 70, 30, size))
                .containsExactly(new double[] {x, y, z}, within(1e-4));
    }
}
