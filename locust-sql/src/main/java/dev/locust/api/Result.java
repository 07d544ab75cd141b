package dev.locust.api;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A statement's outcome, and a cursor over its rows. The cursor starts before the first row. Columns count from 0.
 *
 * <p>A query sees the tables as they were when it started, and holds them in memory until its last row is read or the
 * result is closed. A getter that does not fit the column's type fails. So does a primitive getter on NULL, which has
 * no primitive value: ask {@link #isNull} first.
 */
public interface Result extends AutoCloseable {
    /** Empty for a statement that gives no rows, such as CREATE TABLE or INSERT. */
    List<ColumnInfo> columns();

    /** Moves to the next row, waiting for it if need be. False after the last. */
    boolean next();

    boolean isNull(int column);

    /** A BOOLEAN. */
    boolean getBoolean(int column);

    /** A BIGINT. */
    long getLong(int column);

    /** A DOUBLE, or the double nearest to a BIGINT or DECIMAL. */
    double getDouble(int column);

    /** A DECIMAL or BIGINT. */
    @Nullable
    BigDecimal getDecimal(int column);

    /** A value of any type, in the text form that {@code CAST(value AS TEXT)} gives. */
    @Nullable
    String getString(int column);

    /**
     * The text of {@link #getString} in UTF-8, with no allocation, for a value that is not NULL. It is written only if
     * it fits after the offset.
     *
     * @return its length in bytes, whether it fits or not
     */
    int copyText(int column, byte[] target, int offset);

    /** A DATE. */
    @Nullable
    LocalDate getDate(int column);

    /** A TIMESTAMP of either precision, in UTC. */
    @Nullable
    LocalDateTime getTimestamp(int column);

    /** A DATE that is not NULL, in days since 1970. */
    default long getEpochDay(int column) {
        return Objects.requireNonNull(getDate(column), "the date is NULL").toEpochDay();
    }

    /** A TIMESTAMP that is not NULL, in microseconds since 1970, rounded down. */
    default long getEpochMicros(int column) {
        Instant time = Objects.requireNonNull(getTimestamp(column), "the timestamp is NULL")
                .toInstant(ZoneOffset.UTC);
        return TimeUnit.SECONDS.toMicros(time.getEpochSecond()) + TimeUnit.NANOSECONDS.toMicros(time.getNano());
    }

    /** A Boolean, Long, Double, BigDecimal, String, LocalDate or LocalDateTime; an INTERVAL comes as its text. */
    @Nullable
    Object getObject(int column);

    /** The kind of statement: {@code SELECT}, {@code CREATE TABLE}, {@code INSERT}, {@code SET} and so on. */
    String command();

    /** The rows that the statement inserted, updated or deleted. */
    long changedRows();

    /** The stored rows covered so far, by reading them or by ruling them out from statistics. */
    long scannedRows();

    /** Doubts about a statement that ran nonetheless. */
    List<String> warnings();

    /**
     * The lines of {@code :ast}, {@code :explain} or {@code :show}, to be printed as they are before any rows; empty for
     * other statements. Only {@code :show} has rows as well: those of its query.
     */
    List<String> report();

    /** Stops the query if it still runs. The columns, counts, warnings and report stay readable. */
    @Override
    void close();
}
