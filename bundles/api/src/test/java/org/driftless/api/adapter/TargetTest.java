package org.driftless.api.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class TargetTest {
    private static final Point POINT = new Point("a", "machine.yaml:3");

    @Test
    void roundingNeverLeavesTheLimit() {
        assertThat(new Target(POINT, -10.6, 10.6).round(10.6, RawType.I16)).isEqualTo(10);
        assertThat(new Target(POINT, -10.6, 10.6).round(-10.6, RawType.I16)).isEqualTo(-10);
        assertThat(new Target(POINT, -0.1, 0.1).round(0.1, RawType.F32)).isBetween(0.09999, 0.1);
    }

    @Test
    void refusesATypeThatWouldWrap() {
        assertThatThrownBy(() -> new Target(POINT, -40_000, 40_000).requireFits(RawType.I16))
                .hasMessageContaining("-32768 to 32767");
        assertThatThrownBy(() -> new Target(POINT, -10, 10).requireFits(RawType.U16))
                .hasMessageContaining("signed");
    }
}
