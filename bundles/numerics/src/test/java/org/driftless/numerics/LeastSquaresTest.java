package org.driftless.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The line through (0, 6), (1, 0) and (2, 0) with the least squares is 5 - 3 x, and leaves 1, -2 and 1. */
class LeastSquaresTest {
    private static final double[][] ROWS = {{1, 0}, {1, 1}, {1, 2}};
    private static final double[] TARGET = {6, 0, 0};

    @Test
    void rowsAndMomentsGiveTheSameLine() {
        assertThat(LinearFit.exact(ROWS, TARGET).orElseThrow()).containsExactly(new double[] {5, -3}, within(1e-9));
        Moments moments = new Moments(3);
        IntStream.range(0, 3).forEach(i -> moments.add(new double[] {1, i, TARGET[i]}));
        int[] columns = {0, 1};
        double[] weights = moments.weights(moments.solver(columns, 1e-12), columns, 2);
        assertThat(weights).containsExactly(new double[] {5, -3}, within(1e-6));
        assertThat(moments.squaredError(columns, weights, 2)).isCloseTo(6, within(1e-6));
    }

    /** Over the rows 1 to 7, Σi is 28, Σi² 140 and Σi³ 784. */
    @Test
    void rowsThatAreAddedTogetherGiveTheSumsOfPowers() {
        Moments moments = new Moments(3);
        moments.addAll(IntStream.rangeClosed(1, 7)
                .mapToObj(i -> new double[] {1, i, i * i})
                .toList());
        assertThat(moments.rows()).isEqualTo(7);
        assertThat(new double[] {moments.get(0, 0), moments.get(0, 1), moments.get(1, 1), moments.get(1, 2)})
                .containsExactly(7, 28, 140, 784);
    }

    @Test
    void twoEqualColumnsHaveNoExactAnswerAndShareTheSmallest() {
        double[][] twins = {{1, 1}, {2, 2}, {3, 3}};
        assertThat(LinearFit.exact(twins, new double[] {4, 8, 12})).isEmpty();
        assertThat(LinearFit.smallest(twins, new double[] {4, 8, 12}))
                .containsExactly(new double[] {2, 2}, within(1e-6));
    }

    @Test
    void rosenbrocksValleyEndsAtOneAndOne() {
        assertThat(NonlinearFit.minimise(
                        at -> new double[] {10 * (at[1] - at[0] * at[0]), 1 - at[0]}, new double[] {-1.2, 1}, 200))
                .containsExactly(new double[] {1, 1}, within(1e-3));
    }
}
