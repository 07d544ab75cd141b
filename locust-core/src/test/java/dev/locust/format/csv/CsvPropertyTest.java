package dev.locust.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.ReadOptions;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CsvPropertyTest extends CsvFixture {
    private static final List<String> LINE_ENDS = List.of("\n", "\r\n", "\r");
    private static final List<String> PIECES = List.of(
            "a",
            "'",
            "\\",
            " ",
            "\"",
            "\"",
            ",",
            ";",
            "\t",
            "|",
            "\n",
            "\r",
            "7",
            "é",
            "€",
            "\uD83E\uDD97",
            "longer text");

    @Test
    void whatIsWrittenIsReadAtAnyChunkSize() {
        for (int seed = 0; seed < 600; seed++) {
            Random random = new Random(seed);
            List<List<String>> rows = randomRows(random);
            Style style = Style.of(random);
            Path file = write("t.csv", style.render(rows, random));
            Loaded loaded = scan(inChunks(style.options(), 1 + random.nextInt(1 << random.nextInt(14))), file);
            assertThat(loaded.rows()).as("seed %d", seed).isEqualTo(rows);
            assertThat(loaded.passes()).as("seed %d", seed).isLessThanOrEqualTo(2);
        }
    }

    @Test
    void mutatedInputGivesTheSameRowsOrTheSameClearErrorAtAnyChunkSize() {
        int errors = 0;
        int rounds = 900;
        for (int seed = 0; seed < rounds; seed++) {
            Random random = new Random(seed);
            Style style = Style.of(random);
            byte[] content = style.render(randomRows(random), random);
            ReadOptions options = seed % 3 == 0 ? skipping() : style.options();
            for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
                int value = random.nextInt(4) == 0 ? random.nextInt(256) : "\"\",\r\n0-.e ".charAt(random.nextInt(10));
                content[random.nextInt(content.length)] = (byte) value;
            }
            Path file = write("t.csv", content);
            Object whole = outcome(file, options);
            assertThat(outcome(file, inChunks(options, 1 + random.nextInt(64))))
                    .as("seed %d", seed)
                    .isEqualTo(whole);
            errors += whole instanceof String ? 1 : 0;
        }
        assertThat(errors).isBetween(rounds / 10, rounds - rounds / 10);
    }

    private static Object outcome(Path file, ReadOptions options) {
        try {
            return scan(options, file);
        } catch (LocustException e) {
            assertThat(e.code()).isIn(ErrorCode.BAD_FILE_FORMAT, ErrorCode.INVALID_ENCODING);
            assertThat(e.getMessage()).startsWith("t.csv");
            return e.getMessage();
        }
    }

    /** Values in their canonical text. The last row is full, which makes every text column TEXT. */
    private static List<List<String>> randomRows(Random random) {
        int[] kinds = random.ints(2 + random.nextInt(5), 0, 5).toArray();
        List<List<String>> rows = new ArrayList<>();
        for (int left = random.nextInt(random.nextInt(30) == 0 ? 1500 : 20); left >= 0; left--) {
            List<String> row = new ArrayList<>();
            for (int kind : kinds) {
                String value = randomValue(kind, random);
                row.add(left == 0 ? (kind == 0 ? "x" : "") + value : random.nextInt(5) == 0 ? null : value);
            }
            rows.add(row);
        }
        return rows;
    }

    private static String randomValue(int kind, Random random) {
        return switch (kind) {
            case 0 ->
                random.ints(random.nextInt(6), 0, PIECES.size())
                        .mapToObj(PIECES::get)
                        .collect(Collectors.joining());
            case 1 -> Long.toString(random.nextLong() >> random.nextInt(64));
            case 2 -> random.nextInt(-999, 999) + (random.nextBoolean() ? "" : "." + random.nextInt(1, 10));
            case 3 -> LocalDate.ofEpochDay(random.nextInt(-700_000, 2_900_000)).toString();
            default -> Boolean.toString(random.nextBoolean());
        };
    }

    /** One way to write a table. Only what is usual is left to be detected. */
    private record Style(String delimiter, String quote, String escape, String padding, Charset charset) {
        static Style of(Random random) {
            boolean isUsual = random.nextBoolean();
            return new Style(
                    List.of(",", "\t", ";", "|", "||", "¦").get(random.nextInt(isUsual ? 4 : 6)),
                    isUsual || random.nextBoolean() ? "\"" : "'",
                    isUsual || random.nextBoolean() ? "" : "\\",
                    isUsual || random.nextBoolean() ? "" : " ",
                    List.of(UTF_8, UTF_8, UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)
                            .get(random.nextInt(5)));
        }

        ReadOptions options() {
            boolean isUsual = ",\t;|".contains(delimiter) && (quote + escape + padding).equals("\"");
            return isUsual
                    ? CsvFixture.options("decimal_separator", ".")
                    : CsvFixture.options(
                            "decimal_separator",
                            ".",
                            "delimiter",
                            delimiter,
                            "quote",
                            quote,
                            "escape",
                            escape,
                            "trim",
                            Boolean.toString(!padding.isEmpty()));
        }

        byte[] render(List<List<String>> rows, Random random) {
            StringBuilder text = new StringBuilder(random.nextBoolean() ? "\uFEFF" : "");
            text.append(IntStream.range(0, rows.getFirst().size())
                    .mapToObj(i -> "c" + i)
                    .collect(Collectors.joining(delimiter)));
            for (List<String> row : rows) {
                text.append(LINE_ENDS.get(random.nextInt(3)).repeat(random.nextInt(9) == 0 ? 2 : 1));
                text.append(row.stream()
                        .map(value -> field(value, random))
                        .collect(Collectors.joining(delimiter + padding)));
            }
            return (text + (random.nextBoolean() ? LINE_ENDS.get(random.nextInt(3)) : "")).getBytes(charset);
        }

        private String field(String value, Random random) {
            if (value == null) {
                return "";
            }
            boolean mustQuote = value.isEmpty()
                    || value.startsWith(quote)
                    || !value.strip().equals(value)
                    || Stream.of(delimiter.substring(0, 1), "\n", "\r").anyMatch(value::contains);
            String escaped = escape.isEmpty()
                    ? value.replace(quote, quote + quote)
                    : value.replace(escape, escape + escape).replace(quote, escape + quote);
            return mustQuote || random.nextInt(4) == 0 ? quote + escaped + quote : value;
        }
    }
}
