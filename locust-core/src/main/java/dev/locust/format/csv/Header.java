package dev.locust.format.csv;

import dev.locust.format.Bytes;
import dev.locust.type.Type;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Whether a file's first line names its fields. */
public enum Header {
    PRESENT,
    ABSENT,

    /** Present unless the line is plainly a row, which would otherwise be lost. */
    LIKELY;

    boolean isIn(List<String> firstLine) {
        return this == PRESENT || (this == LIKELY && !isPlainlyRow(firstLine));
    }

    /**
     * Years and days often name columns beside a label, so whole numbers and dates tell only if there is nothing else.
     * Data frames name their columns 0, 1, 2.
     */
    private static boolean isPlainlyRow(List<String> line) {
        List<String> filled = line.stream()
                .map(String::strip)
                .filter(field -> !field.isEmpty())
                .toList();
        if (IntStream.range(0, filled.size()).allMatch(i -> filled.get(i).equals(Integer.toString(i)))) {
            return false;
        }
        FieldParser parser = new FieldParser();
        List<Type> values = filled.stream()
                .map(field -> typeOf(field, parser))
                .filter(type -> !type.equals(Type.TEXT))
                .toList();
        boolean hasMeasurement = values.contains(Type.DOUBLE) || values.contains(Type.TIMESTAMP);
        return values.size() == filled.size() || (hasMeasurement && 2 * values.size() > filled.size());
    }

    /** Words such as {@code true} and {@code inf} are taken for names. */
    private static Type typeOf(String field, FieldParser parser) {
        if (Character.isLetter(field.charAt(0))) {
            return Type.TEXT;
        }
        byte[] bytes = field.getBytes(StandardCharsets.UTF_8);
        return Candidates.typeOf(Arrays.copyOf(bytes, bytes.length + Bytes.PADDING), bytes.length, parser);
    }
}
