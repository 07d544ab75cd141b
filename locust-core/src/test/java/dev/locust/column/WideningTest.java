package dev.locust.column;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.batch.Vector;
import dev.locust.type.Type;
import dev.locust.type.ValueText;
import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class WideningTest {
    private static final Type MONEY = Type.decimal(18, 2);
    private static final Type WIDE = Type.decimal(38, 10);

    static Stream<Arguments> pairs() {
        return Stream.of(
                Arguments.of(Type.BIGINT, Type.DOUBLE, 1L),
                Arguments.of(Type.BIGINT, Type.DOUBLE, 1L << 39),
                Arguments.of(Type.BIGINT, MONEY, 3L),
                Arguments.of(Type.BIGINT, WIDE, 3L),
                Arguments.of(Type.BIGINT, WIDE, 1L << 49),
                Arguments.of(MONEY, Type.decimal(18, 5), 7L),
                Arguments.of(MONEY, WIDE, 1L << 40),
                Arguments.of(Type.DATE, Type.TIMESTAMP, 5L),
                Arguments.of(Type.DATE, Type.TIMESTAMP_NANOS, 5L),
                Arguments.of(Type.TIMESTAMP, Type.TIMESTAMP_NANOS, 1_000_003L),
                Arguments.of(Type.BIGINT, Type.TEXT, 1L),
                Arguments.of(MONEY, Type.TEXT, 1L),
                Arguments.of(Type.DATE, Type.TEXT, 1L),
                Arguments.of(Type.TIMESTAMP, Type.TEXT, 1_000_003L));
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void everyEncodingReadsAsTheWiderType(Type from, Type to, long step) {
        List<IntFunction<Object>> shapes = List.of(
                _ -> 41 * step,
                row -> row % 7 == 0 ? null : (Object) ((row - 4000) * step),
                row -> (row % 3 == 0 ? -4000 : row % 3 == 1 ? 9 : 4001) * step,
                row -> (row % 120 - 20) * step,
                row -> row % 100 == 0 ? (Object) ((row - 4000) * step + row % 7) : null,
                row -> (row - 4000) * step + row % 2);
        for (IntFunction<Object> shape : shapes) {
            check(from, to, 8193, shape);
        }
    }

    @Test
    void otherFormsWiden() {
        check(Type.BOOLEAN, Type.TEXT, 1025, row -> row % 2L);
        check(Type.DOUBLE, Type.TEXT, 1025, row -> row / 4.0);
        check(Type.DOUBLE, Type.TEXT, 1024, row -> Math.sqrt(row));
        IntFunction<Object> huge = row -> BigInteger.valueOf(row - 500).shiftLeft(66);
        check(Type.decimal(30, 0), WIDE, 1025, huge);
        check(Type.decimal(30, 0), Type.TEXT, 1025, huge);
        check(Type.decimal(30, 0), MONEY, 1025, row -> BigInteger.valueOf(row - 500));
    }

    @Test
    void narrowColumnsStayCoded() {
        Column stored = RoundTrip.of(Type.BIGINT, 2000, row -> row % 100L);
        for (Type type : List.of(Type.DOUBLE, MONEY, WIDE, Type.TEXT)) {
            assertThat(Columns.widened(stored, type)).isInstanceOf(CodedColumn.class);
        }
    }

    @Test
    void aValueOutOfRangeForbidsIt() {
        assertThat(isLossless(Type.BIGINT, -(1L << 53), Type.DOUBLE)).isTrue();
        assertThat(isLossless(Type.BIGINT, (1L << 53) + 1, Type.DOUBLE)).isFalse();
        assertThat(isLossless(Type.BIGINT, 999L, Type.decimal(5, 2))).isTrue();
        assertThat(isLossless(Type.BIGINT, -1000L, Type.decimal(5, 2))).isFalse();
        assertThat(isLossless(Type.BIGINT, Long.MAX_VALUE, Type.decimal(19, 0))).isTrue();
        assertThat(isLossless(Type.decimal(38, 0), BigInteger.TEN.pow(28), WIDE))
                .isFalse();
        assertThat(isLossless(MONEY, 100L, Type.decimal(38, 1))).isFalse();
        assertThat(isLossless(Type.DATE, 106_751L, Type.TIMESTAMP_NANOS)).isTrue();
        assertThat(isLossless(Type.DATE, 106_752L, Type.TIMESTAMP_NANOS)).isFalse();
        assertThat(isLossless(Type.TEXT, "1", Type.BIGINT)).isFalse();
        assertThat(isLossless(Type.TEXT, null, Type.BIGINT)).isTrue();
    }

    private static boolean isLossless(Type from, Object value, Type to) {
        return Widening.isLossless(RoundTrip.of(from, 2, row -> row == 0 ? null : value), to);
    }

    /** A value converts as its text would. */
    private static void check(Type from, Type to, int rowCount, IntFunction<Object> values) {
        Column stored = RoundTrip.of(from, rowCount, values);
        assertThat(Widening.isLossless(stored, to)).isTrue();
        Vector expected = Vector.of(to, rowCount);
        for (int row = 0; row < rowCount; row++) {
            Object value = values.apply(row);
            expected.set(row, value == null ? null : ValueText.parse(to, ValueText.format(from, value)));
        }
        Column widened = Columns.widened(stored, to);
        assertThat(widened.type()).isEqualTo(to);
        if (to.equals(Type.TEXT)) {
            RoundTrip.checkWithLooseZones(widened, expected);
        } else {
            RoundTrip.check(widened, expected);
        }
    }
}
