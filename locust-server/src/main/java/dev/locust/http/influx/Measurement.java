package dev.locust.http.influx;

import dev.locust.api.ColumnInfo;
import dev.locust.api.LoadOptions;
import dev.locust.api.Session;
import dev.locust.error.LocustException;
import dev.locust.json.JsonBuffer;
import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The points of a request that go to one table, as JSON Lines. */
final class Measurement {
    static final String TIME = "time";

    private static final long NANOS_PER_SECOND = 1_000_000_000;
    private static final long NANOS_PER_DAY = 86_400 * NANOS_PER_SECOND;

    /** The time comes first, to be the table's first column, and is filled in once the line has been read. */
    private static final String ROW_START = "{\"" + TIME + "\":\"";

    private static final String BLANK_TIME = "0000-00-00T00:00:00.000000000";
    private static final String SOURCE = "points";
    private static final Pattern PLACE = Pattern.compile(SOURCE + ", line ([0-9]+), column [0-9]+");

    private final String name;
    private final JsonBuffer json = new JsonBuffer();
    private final Map<ByteBuffer, Column> bySpelling = new HashMap<>();
    private final Map<String, Column> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** For each row, its line in the request. */
    private int[] lines = new int[16];

    private int rowCount;
    private int rowOffset;
    private int timeOffset;

    Measurement(String name) {
        this.name = name;
    }

    String name() {
        return name;
    }

    @Nullable
    Column columnSpelled(ByteBuffer spelling) {
        return bySpelling.get(spelling);
    }

    Column addSpelling(ByteBuffer spelling, String columnName) {
        Column column = byName.computeIfAbsent(columnName, Column::new);
        bySpelling.put(spelling, column);
        return column;
    }

    /** Returns where the row's members go, each with a comma after it. */
    JsonBuffer startRow(int line) {
        if (rowCount == lines.length) {
            lines = Arrays.copyOf(lines, 2 * rowCount);
        }
        lines[rowCount++] = line;
        rowOffset = json.length();
        timeOffset = json.raw(ROW_START).length();
        return json.raw(BLANK_TIME).raw("\",");
    }

    /** Returns the bytes that the row takes. */
    int endRow(long epochNanos) {
        json.truncate(json.length() - 1);
        json.raw("}\n");
        LocalDate day = LocalDate.ofEpochDay(Math.floorDiv(epochNanos, NANOS_PER_DAY));
        long nanos = Math.floorMod(epochNanos, NANOS_PER_DAY);
        int seconds = (int) (nanos / NANOS_PER_SECOND);
        fillTime(4, day.getYear());
        fillTime(2, day.getMonthValue());
        fillTime(2, day.getDayOfMonth());
        fillTime(2, seconds / 3600);
        fillTime(2, seconds / 60 % 60);
        fillTime(2, seconds % 60);
        fillTime(9, (int) (nanos % NANOS_PER_SECOND));
        return json.length() - rowOffset + Integer.BYTES;
    }

    /** Writes the time's next part, and passes the separator after it. */
    private void fillTime(int digits, int value) {
        byte[] bytes = json.array();
        int rest = value;
        for (int at = timeOffset + digits - 1; at >= timeOffset; at--) {
            bytes[at] = (byte) ('0' + rest % 10);
            rest /= 10;
        }
        timeOffset += digits + 1;
    }

    /** @param stored the columns that the table has now */
    long load(Session session, List<ColumnInfo> stored, Consumer<String> warnings) {
        LoadOptions options = LoadOptions.defaults()
                .with("format", "json")
                .with("types", types(stored))
                .onWarning(warnings);
        try {
            return session.load(name, SOURCE, new ByteArrayInputStream(json.array(), 0, json.length()), options);
        } catch (LocustException e) {
            throw inTermsOfTheRequest(e);
        }
    }

    private String types(List<ColumnInfo> stored) {
        Map<String, ColumnInfo> known = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        stored.forEach(column -> known.put(column.name(), column));
        ColumnInfo time = known.get(TIME);
        StringJoiner types =
                new StringJoiner(", ").add(quote(TIME) + " " + (time == null ? "TIMESTAMP(9)" : time.typeName()));
        for (Column column : byName.values()) {
            String type = column.typeName(known.get(column.name()));
            if (type != null) {
                types.add(quote(column.name()) + " " + type);
            }
        }
        return types.toString();
    }

    private static String quote(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    /** A load counts the lines of the JSON, which the client has never seen. */
    private LocustException inTermsOfTheRequest(LocustException error) {
        String message = error.getMessage();
        Matcher place = PLACE.matcher(message);
        if (place.lookingAt()) {
            String line = "line " + lines[Integer.parseInt(place.group(1)) - 1];
            return new LocustException(error.code(), line + message.substring(place.end()), error);
        }
        int line = byName.values().stream()
                .filter(column -> message.toLowerCase(Locale.ROOT)
                        .startsWith("column \"" + column.name().toLowerCase(Locale.ROOT) + '"'))
                .mapToInt(Column::line)
                .findFirst()
                .orElse(lines[0]);
        return switch (error.code()) {
            case DATATYPE_MISMATCH, TOO_MANY_COLUMNS, WRONG_OBJECT_TYPE, NOT_NULL_VIOLATION ->
                new LocustException(error.code(), "line " + line + ": " + message, error).withHint(error.hint());
            default -> error;
        };
    }
}
