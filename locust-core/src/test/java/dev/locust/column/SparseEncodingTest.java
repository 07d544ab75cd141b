package dev.locust.column;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.type.Range;
import dev.locust.type.Type;
import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SparseEncodingTest {
    static Stream<Arguments> kindsOfValues() {
        return Stream.of(
                kind(Type.BIGINT, _ -> 7L),
                kind(Type.BIGINT, row -> (long) row),
                kind(Type.BIGINT, row -> row * 0x9E3779B97F4A7C15L),
                kind(Type.DOUBLE, row -> row % 1000 / 100.0),
                kind(Type.DOUBLE, row -> row % 3 == 0 ? -0.0 : row % 3 == 1 ? 0.0 : Math.sqrt(row)),
                kind(Type.decimal(38, 2), row -> BigInteger.valueOf(row - 5000).shiftLeft(70)),
                kind(Type.TEXT, _ -> ""),
                kind(Type.TEXT, row -> "kind " + row % 5),
                kind(Type.TEXT, row -> "a value of its own, " + row));
    }

    private static Arguments kind(Type type, IntFunction<Object> values) {
        return Arguments.of(type, values);
    }

    @ParameterizedTest
    @MethodSource("kindsOfValues")
    void keepsValuesAtTheEdgesOfBlocksAndZones(Type type, IntFunction<Object> values) {
        List<IntPredicate> patterns = List.of(
                row -> row == 0,
                row -> row == 16_383 || row == 16_384 || row == 1023,
                row -> row % 1024 == 0 || row % 1024 == 1023,
                row -> row >= 7000 && row < 9040,
                row -> row % 9 == 0);
        for (int rowCount : new int[] {16_384, 16_385}) {
            for (IntPredicate isPresent : patterns) {
                Column column = RoundTrip.of(type, rowCount, row -> isPresent.test(row) ? values.apply(row) : null);
                assertThat(column.encoding()).startsWith("sparse, ");
            }
        }
    }

    @Test
    void aFullZoneHasNoNull() {
        Column column = RoundTrip.of(Type.BIGINT, 70_000, row -> row / 8192 == 1 ? (Object) (long) row : null);
        assertThat(column.encoding()).startsWith("sparse, ");
        assertThat(column.zoneRange(1)).isEqualTo(new Range(8192, 16_383, false));
    }

    @Test
    void theSizeFollowsTheValues() {
        Column column = RoundTrip.of(Type.DOUBLE, 100_000, row -> row % 40_000 == 5 ? (Object) Math.sqrt(row) : null);
        assertThat(column.sizeBytes()).isLessThan(600);
    }
}
