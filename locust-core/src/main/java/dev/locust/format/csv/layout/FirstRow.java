package dev.locust.format.csv.layout;

import dev.locust.format.FieldNames;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the first row of a table is, judged by the rows below it. */
enum FirstRow {
    NAMES,
    DOUBTFUL_NAMES,
    VALUES,
    DOUBTFUL_VALUES;

    private static final Pattern YEAR = Pattern.compile("(1[89]|20)\\d\\d");

    boolean isHeader() {
        return this == NAMES || this == DOUBTFUL_NAMES;
    }

    /**
     * @param known the {@link FieldNames#key keys} of the names that a header is likely to have
     * @param tableWidth the number of columns of the table that is loaded into, or 0
     */
    static FirstRow of(Sample sample, Set<String> known, int tableWidth) {
        Line first = sample.lines.getFirst();
        long matches = fields(first)
                .filter(field -> known.contains(FieldNames.key(first.cell(field))))
                .count();
        if (2 * matches > first.filled) {
            return NAMES;
        }
        long agreeing = fields(first)
                .filter(field -> first.look(field).isValue() && first.look(field) == sample.lookFrom(1, field))
                .count();
        long differing = fields(first)
                .filter(field -> differs(first.look(field), sample.lookFrom(1, field)))
                .count();
        if ((differing > 0 && differing >= agreeing) || hasPeriods(sample)) {
            return NAMES;
        }
        if (tableWidth == 0 && (differing > 0 || isNumbering(first))) {
            return DOUBTFUL_NAMES;
        }
        long values = fields(first).filter(field -> first.look(field).isValue()).count();
        if (agreeing > 0 || 2 * values >= first.filled) {
            return VALUES;
        }
        if (matches == 0 && first.width() >= tableWidth && first.extent <= tableWidth) {
            return values > 0 ? VALUES : DOUBTFUL_VALUES;
        }
        return matches == 0 && resemblesRest(sample) ? DOUBTFUL_NAMES : NAMES;
    }

    /** Whether labels are followed by years in order, above something other than years. */
    static boolean hasPeriods(Sample sample) {
        Line first = sample.lines.getFirst();
        int[] numbers =
                fields(first).filter(field -> first.look(field).isValue()).toArray();
        if (numbers.length == 0 || !Arrays.stream(numbers).allMatch(field -> isYear(first.cell(field)))) {
            return false;
        }
        List<String> years = Arrays.stream(numbers).mapToObj(first::cell).toList();
        List<String> sorted = years.stream().sorted().distinct().toList();
        boolean areYearsBelow = sample.lines.stream()
                .skip(1)
                .anyMatch(line -> Arrays.stream(numbers).allMatch(field -> isYear(line.cell(field))));
        return (years.equals(sorted) || years.equals(sorted.reversed())) && numbers.length > 1 && !areYearsBelow;
    }

    private static boolean isYear(String cell) {
        return YEAR.matcher(cell).matches();
    }

    private static boolean differs(Look cell, Look column) {
        return column.isValue() && cell != Look.EMPTY && cell != column;
    }

    /** Data frames name their columns 0, 1, 2. */
    private static boolean isNumbering(Line line) {
        List<String> filled =
                line.cells.stream().filter(cell -> !cell.isBlank()).toList();
        return filled.size() > 2
                && IntStream.range(0, filled.size())
                        .allMatch(i -> filled.get(i).strip().equals(Integer.toString(i)));
    }

    /** Whether some cell comes again below, or is a code or an address of the same pattern as the next one. */
    private static boolean resemblesRest(Sample sample) {
        Line first = sample.lines.getFirst();
        List<Line> rest = sample.lines.stream()
                .skip(1)
                .filter(line -> !line.cells.equals(first.cells))
                .toList();
        return !rest.isEmpty()
                && fields(first).anyMatch(field -> {
                    String cell = first.cell(field);
                    String below = rest.getFirst().cell(field);
                    boolean isCode = cell.chars().anyMatch(Character::isDigit)
                            && shape(cell).equals(shape(below));
                    boolean isAddress =
                            Stream.of("@", "://").anyMatch(sign -> cell.contains(sign) && below.contains(sign));
                    return isCode
                            || isAddress
                            || (!cell.isEmpty()
                                    && rest.stream()
                                            .anyMatch(line -> line.cell(field).equals(cell)));
                });
    }

    private static String shape(String cell) {
        return cell.replaceAll("\\p{L}+", "a").replaceAll("\\d+", "0");
    }

    private static IntStream fields(Line line) {
        return IntStream.range(0, line.width());
    }
}
