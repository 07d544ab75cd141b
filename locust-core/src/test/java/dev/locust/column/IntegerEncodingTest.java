package dev.locust.column;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.batch.Dictionary;
import dev.locust.batch.LongVector;
import dev.locust.type.Type;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class IntegerEncodingTest {
    private static final int ROWS = 40_000;

    private final Random random = new Random(7);

    private static Column encode(IntFunction<Object> values) {
        return RoundTrip.of(Type.BIGINT, ROWS, values);
    }

    private static Dictionary dictionaryOf(Column column) {
        return ((CodedColumn) column).dictionary();
    }

    @Test
    void oneValueIsAConstant() {
        assertThat(encode(_ -> Long.MIN_VALUE).encoding()).isEqualTo("constant");
        assertThat(encode(_ -> null).encoding()).isEqualTo("all NULL");
        assertThat(RoundTrip.of(Type.DATE, 1, _ -> 5L)).isInstanceOf(ConstantColumn.class);
    }

    @Test
    void oneValueAmongNullsTakesNoBits() {
        Column column = encode(row -> row % 3 == 0 ? null : 9L);
        assertThat(column.encoding()).isEqualTo("packed, 0 bits");
        assertThat(dictionaryOf(column)).isEqualTo(new Dictionary.Linear(9, 1, 0));
    }

    @Test
    void packsAtEveryWidth() {
        for (int width = 2; width <= 64; width++) {
            int shift = 64 - width;
            Column column = RoundTrip.of(Type.BIGINT, 1025, _ -> (random.nextLong() >>> shift) - 1000);
            assertThat(column.encoding()).isEqualTo("packed, " + width + " bits");
            assertThat(column).isInstanceOf(width <= 31 ? CodedColumn.class : PlainColumn.class);
        }
    }

    @Test
    void sizeIsTheWidthAndLittleElse() {
        assertThat(encode(_ -> random.nextLong(1 << 13)).sizeBytes()).isBetween(40L * 128 * 13, 40L * 128 * 13 + 512);
    }

    @Test
    void codesEndBelowTheLargestInt() {
        long top = Integer.MAX_VALUE - 1;
        assertThat(RoundTrip.of(Type.BIGINT, 3, row -> row == 2 ? top : (long) row))
                .isInstanceOf(CodedColumn.class);
        assertThat(RoundTrip.of(Type.BIGINT, 3, row -> row == 2 ? top + 1 : (long) row))
                .isInstanceOf(PlainColumn.class);
    }

    @Test
    void findsTheCommonStep() {
        Column column = RoundTrip.of(Type.TIMESTAMP, ROWS, _ -> 17 + 1_000_000 * random.nextLong(-500, 500));
        assertThat(column.encoding()).isEqualTo("packed, 10 bits");
        assertThat(dictionaryOf(column)).isEqualTo(new Dictionary.Linear(17 - 500_000_000, 1_000_000, 999));
    }

    @Test
    void booleansAreCountedAsBits() {
        CodedColumn column = (CodedColumn) RoundTrip.of(Type.BOOLEAN, ROWS, _ -> random.nextInt(500) == 0 ? 0L : 1L);
        assertThat(column.encoding()).isEqualTo("packed, 1 bit");
        assertThat(column.isOneBit()).isTrue();
        assertThat(((CodedColumn) encode(row -> row % 5 == 0 ? null : random.nextLong(2))).isOneBit())
                .isTrue();
    }

    @Test
    void nearlySortedNumbersGetABasePerBlock() {
        assertThat(encode(row -> row / 1024 * 100_000L + random.nextInt(256)).encoding())
                .isEqualTo("block base, 8 bits");
        assertThat(encode(row -> ((long) (row / 1024) << 40) + random.nextInt(256))
                        .encoding())
                .isEqualTo("block base, 8 bits");
    }

    @Test
    void evenStepsTakeNoBits() {
        assertThat(encode(row -> 5L + row).encoding()).isEqualTo("delta, 0 bits");
        assertThat(encode(row -> -3L * row).encoding()).isEqualTo("delta, 0 bits");
        assertThat(encode(row -> row < 20_001 ? row : row + (1L << 50)).encoding())
                .isEqualTo("delta, 0 bits, 1 patched");
    }

    @Test
    void smallStepsAreDeltas() {
        long[] sum = {0};
        Column column = encode(_ -> sum[0] += random.nextInt(-3, 13));
        assertThat(column.encoding()).isEqualTo("delta, 4 bits");
        assertThat(dictionaryOf(column)).isInstanceOf(Dictionary.Linear.class);
    }

    @Test
    void nullsNeitherWidenThePackingNorBreakDeltas() {
        assertThat(encode(_ -> random.nextBoolean() ? null : 1_000_000 + random.nextLong(16))
                        .encoding())
                .isEqualTo("packed, 4 bits");
        assertThat(encode(row -> row % 10 == 3 || row / 9000 == 1 ? null : (long) row)
                        .encoding())
                .isEqualTo("delta, 0 bits");
        assertThat(encode(row -> row / 9000 == 1 ? null : row / 1024 * 9999L + random.nextInt(8))
                        .encoding())
                .isEqualTo("block base, 3 bits");
    }

    @Test
    void outliersOnBothSidesArePatched() {
        Column column = encode(row -> switch (row % 1000) {
            case 1 -> -random.nextLong(1_000_000, 2_000_000);
            case 2 -> random.nextLong(1_000_000, 2_000_000);
            default -> random.nextLong(1000);
        });
        assertThat(column.encoding()).isEqualTo("packed, 10 bits, 80 patched");
        assertThat(dictionaryOf(column)).isInstanceOf(Dictionary.Linear.class);
    }

    @Test
    void aLongTailPacksNarrowly() {
        Column column = encode(row -> row == 77 ? 3_000_000L : (long) (1060 * Math.exp(0.6 * random.nextGaussian())));
        assertThat(column.encoding()).matches("packed, 13 bits, \\d\\d patched");
    }

    @Test
    void patchesMustBeRareAndSaveMoreThanABit() {
        assertThat(encode(row -> random.nextLong(row % 20 == 0 ? 1 << 16 : 1 << 10))
                        .encoding())
                .isEqualTo("packed, 16 bits");
        assertThat(encode(row -> row == 99 ? 9L : random.nextLong(8)).encoding())
                .isEqualTo("packed, 4 bits");
    }

    @Test
    void theLimitsOfALongArePatchedIn() {
        Column column = encode(row -> row == 1 ? Long.MIN_VALUE : row == 2 ? Long.MAX_VALUE : random.nextLong(200));
        assertThat(column.encoding()).isEqualTo("packed, 8 bits, 2 patched");
        assertThat(column).isInstanceOf(PlainColumn.class);
    }

    @Test
    void fewScatteredNumbersGetADictionary() {
        long[] choices = {Long.MIN_VALUE, -5, 0, 1234567, Long.MAX_VALUE};
        Column column = encode(row -> row % 50 == 0 ? null : choices[random.nextInt(5)]);
        assertThat(column.encoding()).isEqualTo("dictionary, 3 bits");
        assertThat(encode(_ -> (long) Math.pow(random.nextInt(30), 2)).encoding())
                .isEqualTo("dictionary, 5 bits");
        assertThat(encode(_ -> (long) Math.pow(random.nextInt(8), 2)).encoding())
                .isEqualTo("dictionary, 3 bits");
        assertThat(encode(_ -> (long) Math.pow(random.nextInt(6), 2)).encoding())
                .isEqualTo("packed, 5 bits");
    }

    @Test
    void columnsWithoutStorageKeepEveryPromise() {
        LongVector values = new LongVector(ROWS);
        Arrays.setAll(values.values(), row -> 70L + row);
        RoundTrip.check(Columns.ascending(70, ROWS), values);
        RoundTrip.check(Columns.ascending(70, 1), values);
        Arrays.fill(values.writableNulls(), -1);
        RoundTrip.check(Columns.allNull(Type.BIGINT, ROWS), values);
    }

    @Test
    void anyMixOfTrendNoiseOutliersAndNullsSurvives() {
        int[] sizes = {1, 2, 3, 100, 1023, 1024, 1025, 3000, 8193, 20_000};
        for (int seed = 0; seed < 400; seed++) {
            Random mix = new Random(seed);
            long start = mix.nextLong() >> mix.nextInt(64);
            long step = mix.nextBoolean() ? 1 : mix.nextLong() >> mix.nextInt(64);
            long trend = mix.nextBoolean() ? 0 : mix.nextLong() >> mix.nextInt(30, 64);
            long noise = 1L << (mix.nextInt(3) == 0 ? 0 : mix.nextInt(40));
            int runRows = mix.nextBoolean() ? 1 : mix.nextInt(1, 2000);
            int outlierShift = mix.nextInt(64);
            double outliers = mix.nextBoolean() ? 0 : mix.nextDouble(0.02);
            double nulls = mix.nextBoolean() ? 0 : Math.sqrt(mix.nextDouble());
            int nullStretch = mix.nextInt(6);
            RoundTrip.of(Type.BIGINT, sizes[seed % sizes.length], row -> {
                if (mix.nextDouble() < nulls || row / 2500 == nullStretch - 1) {
                    return null;
                }
                long jump = mix.nextDouble() < outliers ? mix.nextLong() >> outlierShift : 0;
                return start + step * (trend * (row / runRows) + mix.nextLong(noise) + jump);
            });
        }
    }
}
