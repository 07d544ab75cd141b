package dev.locust.http.influx;

import dev.locust.json.JsonBuffer;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongConsumer;

/** Reads lines of the form {@code measurement,tag=value field=value timestamp} into their measurements. */
final class PointParser {
    private static final int MAX_MEASUREMENTS = 1000;
    private static final int MAX_NAME_BYTES = 1000;
    private static final int CHARGED_AT_ONCE_BYTES = 64 << 10;

    /** About what the objects for a newly seen name take, besides copies of the name. */
    private static final int NAME_OVERHEAD_BYTES = 512;

    private static final String FORM = "A line is: measurement,tag=value,... field=value,... timestamp";

    private final Cursor text;
    private final Scalars scalars;
    private final Precision precision;
    private final long nowNanos;
    private final LongConsumer memory;
    private final Map<ByteBuffer, Measurement> bySpelling = new HashMap<>();
    private final Map<String, Measurement> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private long unchargedBytes;

    PointParser(Cursor text, Precision precision, long nowNanos, LongConsumer memory) {
        this.text = text;
        this.scalars = new Scalars(text);
        this.precision = precision;
        this.nowNanos = nowNanos;
        this.memory = memory;
    }

    Collection<Measurement> parse() {
        while (text.findPoint()) {
            point();
        }
        return byName.values();
    }

    private void point() {
        int line = text.line();
        Measurement measurement = measurement();
        JsonBuffer values = measurement.startRow(line);

        while (text.skip(',')) {
            tag(measurement, values);
        }
        text.skipBlanks();
        if (text.isAtLineEnd()) {
            throw text.error("the point has no field").withHint(FORM);
        }
        do {
            field(measurement, values);
        } while (text.skip(','));
        take(measurement.endRow(time()));
    }

    private Measurement measurement() {
        int start = text.skipWord(Cursor.Word.MEASUREMENT);
        Measurement known = bySpelling.get(text.spelling(start));
        if (known == null) {
            known = byName.computeIfAbsent(
                    newName(start, Cursor.Word.MEASUREMENT, "the measurement"), Measurement::new);
            bySpelling.put(text.spelling(start).slice(), known);
            if (byName.size() > MAX_MEASUREMENTS) {
                throw text.error("the request has more than the limit of 1,000 measurements");
            }
        }
        return known;
    }

    private String newName(int start, Cursor.Word word, String subject) {
        int length = text.position() - start;
        if (length == 0) {
            throw text.error(subject + " has no name").withHint(FORM);
        }
        if (length > MAX_NAME_BYTES) {
            throw text.error("the name " + text.quote(start) + " is longer than the limit of 1,000 bytes");
        }
        take(NAME_OVERHEAD_BYTES + 3L * length);
        return text.name(start, word);
    }

    /** Reads a key and its equals sign, and writes the key. */
    private Column key(Measurement measurement, String subject, JsonBuffer values) {
        int start = text.skipWord(Cursor.Word.KEY_OR_TAG);
        Column column = measurement.columnSpelled(text.spelling(start));
        if (column == null) {
            String name = newName(start, Cursor.Word.KEY_OR_TAG, subject);
            if (name.equalsIgnoreCase(Measurement.TIME)) {
                throw text.error(subject + " cannot be named time, which is the timestamp's column");
            }
            column = measurement.addSpelling(text.spelling(start).slice(), name);
        }
        if (!text.skip('=')) {
            throw text.error("expected = and a value after " + text.quote(start))
                    .withHint(FORM);
        }
        column.writeKey(values);
        return column;
    }

    private void tag(Measurement measurement, JsonBuffer values) {
        Column column = key(measurement, "a tag", values);
        int start = text.skipWord(Cursor.Word.KEY_OR_TAG);
        if (start == text.position()) {
            throw text.error("the tag \"" + column.name() + "\" has no value");
        }
        text.writeString(start, Cursor.Word.KEY_OR_TAG, values);
        if (text.skip('=')) {
            throw text.error("the value of the tag \"" + column.name() + "\" has an = without a backslash");
        }
        column.see(Kind.STRING, text);
        values.raw(',');
    }

    private void field(Measurement measurement, JsonBuffer values) {
        Column column = key(measurement, "a field", values);
        if (text.skip('"')) {
            column.see(Kind.STRING, text);
            text.writeString(text.skipString(), Cursor.Word.STRING, values);
            text.skip('"');
        } else {
            column.see(scalars.writeField(text.skipBareValue(), values), text);
        }
        values.raw(',');
    }

    private long time() {
        long nanos = nowNanos;
        if (text.skipBlanks() && !text.isAtLineEnd()) {
            nanos = scalars.timestampNanos(text.skipBareValue(), precision);
            text.skipBlanks();
        }
        if (!text.isAtLineEnd()) {
            int start = text.skipBareValue();
            throw text.error("expected the end of the line"
                            + (start == text.position() ? "" : ", not " + text.quote(start)))
                    .withHint(FORM);
        }
        return nanos;
    }

    private void take(long bytes) {
        unchargedBytes += bytes;
        if (unchargedBytes >= CHARGED_AT_ONCE_BYTES) {
            memory.accept(unchargedBytes);
            unchargedBytes = 0;
        }
    }
}
