package dev.locust.column;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.type.Type;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class TextEncodingTest {
    private static final int ROWS = 18_000;

    private final Random random = new Random(17);

    private static Column encode(IntFunction<Object> values) {
        return RoundTrip.of(Type.TEXT, ROWS, values);
    }

    @Test
    void oneValueIsStoredOnce() {
        assertThat(encode(_ -> "").encoding()).isEqualTo("constant");
        assertThat(encode(_ -> "the same for every row").sizeBytes()).isLessThan(128);
        assertThat(encode(row -> row < 9000 ? null : "x").encoding()).isEqualTo("dictionary, 0 bits");
        assertThat(encode(_ -> null).encoding()).isEqualTo("all NULL");
    }

    @Test
    void repeatedTextGetsADictionaryInCodePointOrder() {
        String[] choices = {"", "\0", "a", "a\0", "abcdefg", "abcdefgh", "abcdefghi", "\uFFFD", "\uD83E\uDD97"};
        CodedColumn column = (CodedColumn) encode(row -> row % 11 == 0 ? null : choices[random.nextInt(9)]);
        assertThat(column.encoding()).isEqualTo("dictionary, 4 bits");
        for (int code = 0; code < choices.length; code++) {
            assertThat(column.dictionary().valueAt(code)).isEqualTo(choices[code]);
        }
    }

    @Test
    void codesOfSortedTextArePackedFurther() {
        assertThat(encode(row -> "key " + (100_000 + row / 3)).encoding()).isEqualTo("dictionary, delta, 1 bit");
    }

    @Test
    void halfDistinctTextGetsWhicheverIsSmaller() {
        assertThat(encode(row -> Long.toHexString(new Random(row % 9000).nextLong()))
                        .encoding())
                .startsWith("dictionary");
        assertThat(encode(row -> "a long and very compressible prefix " + row / 2)
                        .encoding())
                .isEqualTo("LZ4");
    }

    @Test
    void distinctTextIsCompressed() {
        Column column =
                encode(row -> row / 2048 == 1 ? null : row / 2048 == 2 ? "" : "GET /index.html?visitor=é" + row);
        assertThat(column.encoding()).isEqualTo("LZ4");
        assertThat(column.sizeBytes()).isLessThan(ROWS * 8);
    }

    @Test
    void aValueMayHave64MiB() {
        String huge = "0123456789abcdef".repeat(4 << 20);
        assertThat(RoundTrip.of(Type.TEXT, 4, row -> row == 1 ? huge : "row " + row)
                        .encoding())
                .isEqualTo("LZ4");
    }

    @Test
    void anyTextSurvives() {
        for (int trial = 0; trial < 100; trial++) {
            int distinct = 1 << random.nextInt(14);
            int maxLength = random.nextInt(1, 40);
            double nulls = random.nextBoolean() ? 0 : random.nextDouble();
            RoundTrip.of(Type.TEXT, trial < 9 ? trial + 1 : random.nextInt(1, 3000), _ -> {
                Random value = new Random(random.nextInt(distinct) * 7919L);
                int[] letters =
                        value.ints(value.nextInt(maxLength + 1), 120, 132).toArray();
                return random.nextDouble() < nulls ? null : new String(letters, 0, letters.length);
            });
        }
    }
}
