package dev.locust.format.value;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.batch.Vector;
import dev.locust.format.Bytes;
import dev.locust.format.FileColumn;
import dev.locust.format.NamedOptions;
import dev.locust.type.ValueText;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Takes a column of cells through evidence, decision and reader. */
abstract class ValueFixture {
    static final ValueOptions COMMAS = ValueOptions.of(NamedOptions.NONE, ',');
    static final ValueOptions SEMICOLONS = ValueOptions.of(NamedOptions.NONE, ';');

    static ValueOptions with(String name, String... values) {
        return ValueOptions.of(NamedOptions.NONE.with(name, List.of(values)), ',');
    }

    static List<String> cells(String joined) {
        return List.of(joined.split("~", -1));
    }

    /** The cells touch, so that reading past one's end would find digits. A cell of two quotes is the empty string. */
    static FieldSpans spans(List<String> cells) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int[] starts = new int[2 * cells.size()];
        int[] ends = new int[2 * cells.size()];
        for (int row = 0; row < cells.size(); row++) {
            starts[2 * row + 1] = bytes.size();
            bytes.writeBytes(cells.get(row).replace("\"\"", "").getBytes(StandardCharsets.UTF_8));
            ends[2 * row + 1] = bytes.size();
        }
        bytes.writeBytes("7".repeat(Bytes.PADDING).getBytes(StandardCharsets.UTF_8));
        return new FieldSpans(
                bytes.toByteArray(),
                starts,
                ends,
                1,
                2,
                cells.size(),
                index -> !cells.get(index / 2).isEmpty());
    }

    static ColumnEvidence evidence(ValueOptions options, @Nullable FileColumn column, List<String> cells) {
        ColumnEvidence evidence = new ColumnEvidence(options, column);
        evidence.add(spans(cells));
        return evidence;
    }

    static Reading decide(ValueOptions options, String cells) {
        return evidence(options, null, cells(cells)).decide();
    }

    /** The values in their stored form, with the message for each misfit. */
    static List<@Nullable Object> read(Reading reading, List<String> cells) {
        assertThat(reading.isAmbiguous()).as("%s is ambiguous", cells).isFalse();
        ValueReader reader = reading.newReader();
        FieldSpans spans = spans(cells);
        Vector vector = Vector.of(reading.type(), 1);
        Map<Integer, Misfit> misfits = new HashMap<>();
        for (int row = reader.read(spans, 0, vector, 3);
                row < cells.size();
                row = reader.read(spans, row + 1, vector, 3)) {
            misfits.put(row, new Misfit(reader.misfit().getMessage()));
        }
        List<@Nullable Object> values = new ArrayList<>();
        for (int row = 0; row < cells.size(); row++) {
            values.add(misfits.containsKey(row) ? misfits.get(row) : vector.get(3 + row));
        }
        return values;
    }

    /** Such as {@code BIGINT 1~(null)}. */
    static String show(Reading reading, String cells) {
        return reading.type() + " "
                + read(reading, cells(cells)).stream()
                        .map(value -> switch (value) {
                            case null -> "(null)";
                            case Misfit(String message) -> message;
                            default -> ValueText.format(reading.type(), value);
                        })
                        .collect(Collectors.joining("~"));
    }

    static String load(ValueOptions options, String cells) {
        return show(decide(options, cells), cells);
    }

    static String load(FileColumn column, String cells) {
        return show(evidence(COMMAS, column, cells(cells)).decide(), cells);
    }

    record Misfit(String message) {}
}
