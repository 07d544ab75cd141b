package dev.locust.column;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.batch.Batch;
import dev.locust.batch.Selection;
import dev.locust.batch.TextVector;
import dev.locust.kernel.Bitmaps;
import dev.locust.type.Type;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
        assertThat(encode(row -> new BigInteger(600, new Random(row % 9000)).toString(36))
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
        assertThat(column.encoding()).isEqualTo("symbols");
        assertThat(column.sizeBytes()).isLessThan(ROWS * 8);
    }

    @Test
    void textOfCommonWordsGetsSymbols() {
        Column column = encode(row -> row % 7 == 0 ? null : phrase(random.nextInt(12)));
        assertThat(column.encoding()).isEqualTo("symbols");
        assertThat(column.sizeBytes()).isLessThan(ROWS * 14);
    }

    @Test
    void aByteThatTheSampleMissesStillGetsASymbol() {
        assertThat(encode(row -> phrase(8) + (row == 12_345 ? "\0~ÿ" : "")).encoding())
                .isEqualTo("symbols");
        assertThat(encode(_ -> new String(random.ints(9, 0, 0xD000).toArray(), 0, 9))
                        .encoding())
                .isEqualTo("symbols");
    }

    @Test
    void aSieveKeepsAllRowsWithTheWordAndFewOthers() {
        List<String> values = IntStream.range(0, ROWS)
                .mapToObj(row -> row % 7 == 0 ? null : phrase(random.nextInt(16)) + (row % 9 == 0 ? "é" + row : ""))
                .toList();
        BlockReader reader = Columns.newReader(encode(values::get));
        long[] candidates = new long[Batch.WORDS];
        int holding = 0;
        int kept = 0;
        for (int trial = 0; trial < 400; trial++) {
            int source = random.nextInt(ROWS);
            String text = Objects.requireNonNullElse(values.get(source), "") + (trial % 20 == 0 ? "#" : "");
            if (text.isEmpty()) {
                continue;
            }
            int[] letters = text.codePoints().toArray();
            int start = trial % 4 == 0 ? 0 : random.nextInt(letters.length);
            String word = new String(
                    letters, start, trial % 4 == 0 ? letters.length : random.nextInt(letters.length - start) + 1);
            int block = source / Column.BLOCK_ROWS;
            reader.newSieve(word.getBytes(StandardCharsets.UTF_8)).sift(block, candidates);
            kept += Bitmaps.count(candidates);
            for (int row = 0; row < Column.rowsInBlock(ROWS, block); row++) {
                String value = values.get(block * Column.BLOCK_ROWS + row);
                if (value != null && value.contains(word)) {
                    assertThat(Bitmaps.get(candidates, row))
                            .as("%s in %s", word, value)
                            .isTrue();
                    holding++;
                }
            }
        }
        assertThat(kept).isBetween(holding, holding * 5 / 4);
    }

    @Test
    void symbolsDecodeTheWantedRowsAlone() {
        List<String> values =
                Stream.generate(() -> phrase(random.nextInt(12))).limit(ROWS).toList();
        BlockReader reader = Columns.newReader(encode(values::get));
        TextVector out = new TextVector(Column.BLOCK_ROWS);
        Selection wanted = new Selection();
        for (int block = 0; block < Column.blocksFor(ROWS); block++) {
            wanted.selectAll(Column.rowsInBlock(ROWS, block));
            for (int thinning = 0; thinning < 2 + block % 6; thinning++) {
                wanted.keep(random.longs(Batch.WORDS).toArray());
            }
            out.reset();
            reader.read(block, wanted, out);
            int wantedBytes = 0;
            for (int row : Arrays.copyOf(wanted.positions(), wanted.count())) {
                assertThat(out.get(row)).isEqualTo(values.get(block * Column.BLOCK_ROWS + row));
                wantedBytes += out.lengths()[row];
            }
            assertThat(out.usedBytes()).isEqualTo(wantedBytes);
        }
    }

    private String phrase(int length) {
        String[] words = {"the ", "quick ", "déjà ", "vu ", "locust ", "a", "\0", "swarm/", "\uD83E\uDD97", "7", "42"};
        return random.ints(length, 0, words.length).mapToObj(i -> words[i]).collect(Collectors.joining());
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
