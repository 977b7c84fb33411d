package org.driftless.engine.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.driftless.api.InputException;
import org.driftless.files.Yaml;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MachineTest {
    private static final String FILE = """
            adapters: {cnc: {type: focas}}
            signals:
              T: {from: cnc, address: a, unit: degC, scale: 0.1}
            offsets:
              Z: {to: cnc, address: b, scale: 0.1um, limit: 0.15mm, rate: 120um/min}
            """;

    @Test
    void unitsConvertAndTheModeIsShadowUnlessGiven() {
        Machine machine = Machine.read(Yaml.parse("machine.yaml", FILE));
        assertThat(machine.mode()).isEqualTo(Mode.SHADOW);
        assertThat(machine.allowUnsigned()).isFalse();
        assertThat(machine.offsets().get(0).limit()).isEqualTo(150);
        assertThat(machine.offsets().get(0).rate()).isEqualTo(2);
        assertThat(machine.signals().get(0).value(203)).isEqualTo(20.3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            limit: 0.15mm, | ""          | machine.yaml:5: offsets.Z.limit: this key is missing
            0.15mm         | 150         | machine.yaml:5: offsets.Z.limit: '150' is not a quantity in um
            120um/min      | 0um/s       | machine.yaml:5: offsets.Z.rate: 0 is not above zero
            unit:          | uint:       | machine.yaml:3: signals.T.uint: unknown key 'uint'. Did you mean 'unit'?
            from: cnc      | from: plc   | machine.yaml:3: signals.T.from: unknown adapter 'plc'
            """)
    void aMistakeIsNamedWithItsPlace(String right, String wrong, String message) {
        assertThatThrownBy(() -> Machine.read(Yaml.parse("machine.yaml", FILE.replace(right, wrong))))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(message);
    }
}
