package dev.locust.http.influx;

import dev.locust.api.ColumnInfo;
import dev.locust.api.Session;
import dev.locust.api.TransactionState;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** The points of one request, checked and sorted by measurement. */
public final class Points {
    private final Collection<Measurement> measurements;

    private Points(Collection<Measurement> measurements) {
        this.measurements = measurements;
    }

    /**
     * Fails at the first bad line, and names it.
     *
     * @param text from the start of an array up to its limit
     * @param now the time of the points that have none
     * @param memory is told of the bytes that the points take, as they grow, and may throw to stop the parsing
     */
    @SuppressWarnings("ByteBufferBackingArray") // The text starts where its array does.
    public static Points parse(ByteBuffer text, Precision precision, Instant now, LongConsumer memory) {
        long nowNanos = TimeUnit.MICROSECONDS.toNanos(ChronoUnit.MICROS.between(Instant.EPOCH, now));
        return new Points(new PointParser(new Cursor(text.array(), text.limit()), precision, nowNanos, memory).parse());
    }

    /** Commits all points together, or none, and returns their number. It can be tried again after a failure. */
    public long commit(Session session, Consumer<String> warnings) {
        session.execute("BEGIN").close();
        try {
            Map<String, List<ColumnInfo>> tables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            session.tables().forEach(table -> tables.put(table.name(), table.columns()));
            long rows = 0;
            for (Measurement measurement : measurements) {
                rows += measurement.load(session, tables.getOrDefault(measurement.name(), List.of()), warnings);
            }
            session.execute("COMMIT").close();
            return rows;
        } finally {
            if (session.transactionState() != TransactionState.IDLE) {
                session.execute("ROLLBACK").close();
            }
        }
    }
}
