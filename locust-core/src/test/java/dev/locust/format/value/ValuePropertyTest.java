package dev.locust.format.value;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.format.Bytes;
import dev.locust.format.FileColumn;
import dev.locust.type.Type;
import dev.locust.type.ValueParser;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ValuePropertyTest extends ValueFixture {
    private static final List<String> ODD_CELLS =
            cells("~NA~\"\"~1~-20~1234~1.234~1,234~0.5~0,5~1.234,5~1,234.5~1 234~1e5~007~t~f~no"
                    + "~true~x~9007199254740993~192.168.100.200~2021-03-04~1500-01-01~01/01/2021~03/04/2021~31/12/2021~12/31/2021"
                    + "~04.03.2021~3/4/21~2021-03-04 05:06:07~03/04/2021 05:06~2021-03-04 05:06:07.000000001");

    private final Random random = new Random(4);

    @Test
    void numbersReadBackInAnySpelling() {
        for (int round = 0; round < 300; round++) {
            String marks = pick(List.of(".", ",", ".,", ",.", ". ", ",\u00A0", ",\u202F", ".'"));
            List<String> cells = new ArrayList<>();
            List<Object> expected = new ArrayList<>();
            for (int row = 0; row < 30; row++) {
                long bound = Type.powerOfTen(1 + random.nextInt(15));
                BigDecimal number = row == 0
                        ? new BigDecimal("0.5")
                        : BigDecimal.valueOf(random.nextLong(-bound, bound), random.nextInt(9));
                String[] halves = number.toPlainString().split("\\.", -1);
                String whole = halves[0].replaceAll("(?<=\\d)(?=(\\d{3})+$)", marks.substring(1));
                cells.add(halves.length == 1 ? whole : whole + marks.charAt(0) + halves[1]);
                expected.add(Double.parseDouble(number.toPlainString()));
            }
            assertThat(read(decideInPieces(SEMICOLONS, null, cells), cells))
                    .as("%s", cells)
                    .isEqualTo(expected);
        }
    }

    @Test
    void timesReadBackInAnySpelling() {
        List<String> dates = List.of(
                "uuuu-MM-dd",
                "uuuu/M/d",
                "dd.MM.uuuu",
                "M/d/uuuu",
                "dd/MM/uuuu",
                "d-MMM-uuuu",
                "EEE, d MMMM uuuu",
                "MMM d, uuuu");
        List<String> times = List.of(" HH:mm:ss.SSS", "'T'HH:mm:ss.SSSSSSXXX", " h:mm:ss,SSS a", " H:mm:ss.SSS xx");
        for (int round = 0; round < 200; round++) {
            String time = pick(times);
            DateTimeFormatter format = DateTimeFormatter.ofPattern(pick(dates) + time, Locale.US);
            List<String> cells = new ArrayList<>();
            List<Object> expected = new ArrayList<>();
            for (int row = 0; row < 30; row++) {
                long millis = random.nextLong(-4_000_000_000_000L, 9_000_000_000_000L);
                int offset = time.endsWith("X") || time.endsWith("x") ? 1800 * random.nextInt(-3, 4) : 0;
                cells.add(format.format(Instant.ofEpochMilli(millis).atOffset(ZoneOffset.ofTotalSeconds(offset))));
                expected.add(1000 * millis);
            }
            assertThat(read(decideInPieces(COMMAS, null, cells), cells))
                    .as("%s", cells)
                    .isEqualTo(expected);
        }
    }

    @Test
    void aSampleThatReadsEverythingHasDecidedRightly() {
        List<Type> types =
                List.of(Type.BIGINT, Type.DOUBLE, Type.decimal(9, 2), Type.DATE, Type.TIMESTAMP, Type.BOOLEAN);
        for (int round = 0; round < 10_000; round++) {
            ValueOptions options = pick(List.of(COMMAS, SEMICOLONS));
            FileColumn column = random.nextBoolean()
                    ? null
                    : new FileColumn("c", pick(types), random.nextBoolean(), FileColumn.UNSCALED, false);
            List<String> cells = Stream.generate(() -> pick(ODD_CELLS))
                    .limit(1 + random.nextInt(3))
                    .toList();
            Reading sample = evidence(options, column, cells.subList(0, random.nextInt(cells.size())))
                    .decide();
            Reading whole = decideInPieces(options, column, cells);
            if (!sample.isAmbiguous() && read(sample, cells).stream().noneMatch(Misfit.class::isInstance)) {
                assertThat(whole).as("%s as %s", cells, column).isEqualTo(sample);
            }
            if (!whole.isAmbiguous() && !whole.isDeclared()) {
                assertThat(read(whole, cells)).as("%s as %s", cells, column).noneMatch(Misfit.class::isInstance);
            }
        }
    }

    @Test
    void theFastPathsAgreeWithTheCastsOnDamagedValues() {
        ValueParser parser = new ValueParser();
        List<String> seeds = List.of(
                "7", "-12.5", "1234567", "123456789012", "-73.9876543", "2020-02-29", "2021-12-31T23:59:59.25Z");
        for (int round = 0; round < 50_000; round++) {
            StringBuilder cell = new StringBuilder(pick(seeds));
            int at = random.nextInt(cell.length());
            cell.replace(at, at + random.nextInt(2), pick(cells("0~1~3~6~9~.~-~:~/~ ~Z~é~,~00")));
            byte[] bytes = spans(List.of(cell.toString())).bytes();
            int length = bytes.length - Bytes.PADDING;
            agree(PlainValues.integer(bytes, 0, length), parser.parseLong(bytes, 0, length), parser.longValue(), cell);
            agree(PlainValues.date(bytes, 0, length), parser.parseDate(bytes, 0, length), parser.longValue(), cell);
            agree(
                    PlainValues.micros(bytes, 0, length),
                    parser.parseTimestamp(bytes, 0, length),
                    parser.longValue(),
                    cell);
            long decimal = PlainValues.decimal(bytes, 0, length, (byte) '.');
            boolean isDecimal =
                    parser.parseDecimal(bytes, 0, length, 18, PlainValues.scale(decimal)) && parser.isExact();
            agree(
                    decimal == PlainValues.NONE ? decimal : PlainValues.digits(decimal),
                    isDecimal,
                    Math.abs(parser.longValue()),
                    cell);
        }
    }

    private static void agree(long fast, boolean isValid, long slow, CharSequence cell) {
        if (fast != PlainValues.NONE) {
            assertThat(isValid && fast == slow).as("%s", cell).isTrue();
        }
    }

    private Reading decideInPieces(ValueOptions options, @Nullable FileColumn column, List<String> cells) {
        List<ColumnEvidence> pieces = new ArrayList<>();
        for (int from = 0, to; from < cells.size(); from = to) {
            to = random.nextInt(from, cells.size()) + 1;
            pieces.add(evidence(options, column, cells.subList(from, to)));
        }
        Collections.shuffle(pieces, random);
        ColumnEvidence merged = new ColumnEvidence(options, column);
        pieces.forEach(merged::merge);
        assertThat(merged.decide())
                .as("%s as %s", cells, column)
                .isEqualTo(evidence(options, column, cells).decide());
        return merged.decide();
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
