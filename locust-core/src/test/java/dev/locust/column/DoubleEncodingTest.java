package dev.locust.column;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.batch.Dictionary;
import dev.locust.type.Type;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DoubleEncodingTest {
    private final Random random = new Random(11);

    private static Column encode(IntFunction<Object> values) {
        return RoundTrip.of(Type.DOUBLE, 20_000, values);
    }

    @Test
    void fewDecimalsAreScaled() {
        Column column = encode(row -> row % 7 == 0 ? null : random.nextInt(-200, 200) * 5 / 100.0);
        assertThat(column.encoding()).isEqualTo("scaled, 9 bits");
        assertThat(((CodedColumn) column).dictionary())
                .isEqualTo(new Dictionary.Scaled(new Dictionary.Linear(-1000, 5, 399), 100));
        assertThat(encode(row -> row / 1000.0).encoding()).isEqualTo("scaled, delta, 0 bits");
    }

    @Test
    void scaledDoublesTooWideForCodesArePlain() {
        Column column = encode(_ -> random.nextLong(1L << 45) / 1e6);
        assertThat(column.encoding()).isEqualTo("scaled, 45 bits");
        assertThat(column).isInstanceOf(PlainColumn.class);
    }

    @ParameterizedTest
    @ValueSource(
            doubles = {
                -0.0,
                Double.NaN,
                Double.POSITIVE_INFINITY,
                Double.NEGATIVE_INFINITY,
                Double.MIN_VALUE,
                Double.MAX_VALUE,
                0.1 + 0.2,
                0x1p53
            })
    void whatScalingWouldLoseKeepsItsBits(double special) {
        assertThat(encode(row -> row == 19_999 ? special : random.nextInt(1_000_000) / 100.0)
                        .encoding())
                .startsWith("floating point");
        assertThat(encode(_ -> special).encoding()).isEqualTo("constant");
        assertThat(encode(row -> row % 2 == 0 ? null : special).encoding()).isEqualTo("dictionary, 0 bits");
    }

    @Test
    void anyBitsSurvive() {
        assertThat(encode(row -> row % 9 == 0 ? null : Double.longBitsToDouble(random.nextLong()))
                        .encoding())
                .isEqualTo("floating point, 64 bits");
    }

    @Test
    void aDictionaryHasOneNaNAndSortsItLast() {
        double[] choices = {Double.NaN, Double.longBitsToDouble(-1), Math.PI, -0.0, Double.NEGATIVE_INFINITY};
        CodedColumn column = (CodedColumn) encode(_ -> choices[random.nextInt(5)]);
        assertThat(column.encoding()).isEqualTo("dictionary, 2 bits");
        assertThat(column.dictionary().valueAt(3)).isEqualTo(Double.NaN);
    }

    @Test
    void aDictionaryNeverHasBothZeros() {
        double[] choices = {0.0, -0.0, Math.PI};
        assertThat(encode(_ -> choices[random.nextInt(3)])).isInstanceOf(PlainColumn.class);
        assertThat(encode(_ -> choices[random.nextInt(2)]).encoding()).isEqualTo("floating point, 1 bit");
    }

    @Test
    void anyNumberOfDecimalsSurvives() {
        for (int trial = 0; trial < 200; trial++) {
            double divisor = Math.pow(10, random.nextInt(22));
            int shift = random.nextInt(8, 64);
            RoundTrip.of(Type.DOUBLE, random.nextInt(1, 1500), _ -> (random.nextLong() >> shift) / divisor);
        }
    }
}
