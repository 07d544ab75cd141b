package dev.locust.bench.soak;

import dev.locust.api.Result;
import dev.locust.api.Session;
import dev.locust.type.SqlText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A table that the clients write. A row's id gives all its values but the version, which counts its updates. */
record EventTable(String name, String layout) {
    static final List<EventTable> ALL =
            List.of(new EventTable("events", ""), new EventTable("daily", " PARTITION BY day(seen) ORDER BY seen"));

    private static final LocalDateTime START = LocalDateTime.of(2024, 1, 1, 0, 0);
    private static final long SPAN_SECONDS = 3 * 86_400;

    String definition() {
        return "CREATE TABLE " + name + " (id BIGINT, version BIGINT, seen TIMESTAMP, note TEXT)" + layout;
    }

    /** A COPY's rows are first written to the file, which the server must be allowed to read. */
    String prepare(Change change, Path file) throws IOException {
        String where = " WHERE id >= " + change.from() + " AND id < " + change.to();
        LongStream ids = LongStream.range(change.from(), change.to());
        return switch (change.kind()) {
            case INSERT ->
                "INSERT INTO " + name + " VALUES "
                        + ids.mapToObj(EventTable::values).collect(Collectors.joining(", "));
            case COPY -> {
                Files.writeString(
                        file,
                        ids.mapToObj(EventTable::line).collect(Collectors.joining("", "id,version,seen,note\n", "")));
                yield "COPY " + name + " FROM " + SqlText.literal(file.toString());
            }
            case UPDATE -> "UPDATE " + name + " SET version = version + 1" + where;
            case DELETE -> "DELETE FROM " + name + where;
            case CHECKPOINT -> "CHECKPOINT";
        };
    }

    private static String values(long id) {
        String note = noteOf(id);
        return "(" + id + ", 0, '" + timeText(id) + "', " + (note == null ? "NULL" : "'" + note + "'") + ")";
    }

    private static String line(long id) {
        return id + ",0," + timeText(id) + "," + Objects.requireNonNullElse(noteOf(id), "") + "\n";
    }

    private static String timeText(long id) {
        return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(timeOf(id)).replace('T', ' ');
    }

    /** Out of order, so that one statement writes to several periods. */
    private static LocalDateTime timeOf(long id) {
        return START.plusSeconds(id * 7919 % SPAN_SECONDS);
    }

    private static @Nullable String noteOf(long id) {
        return id % 11 == 0 ? null : "note " + id % 997;
    }

    /** Reads and checks every value, and returns the versions by id. */
    NavigableMap<Long, Long> read(Session session) {
        NavigableMap<Long, Long> versions = new TreeMap<>();
        try (Result rows = session.execute("SELECT id, version, seen, note FROM " + name)) {
            while (rows.next()) {
                long id = rows.getLong(0);
                if (versions.put(id, rows.getLong(1)) != null) {
                    throw new Fault(name + " has the id " + id + " twice");
                }
                if (!timeOf(id).equals(rows.getTimestamp(2)) || !Objects.equals(noteOf(id), rows.getString(3))) {
                    throw new Fault(
                            name + " has " + rows.getString(2) + " and " + rows.getString(3) + " for the id " + id);
                }
            }
        }
        return versions;
    }
}
