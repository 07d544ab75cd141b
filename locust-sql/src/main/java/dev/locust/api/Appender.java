package dev.locust.api;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/**
 * The fast way to add rows: a value for each column in table order, then {@link #endRow}. For one thread at a time.
 * Primitives and Strings are appended without allocation.
 *
 * <p>A value must fit its column exactly; a null reference is NULL. When a value or {@link #endRow} is rejected, the
 * row in hand is dropped whole and the rows before it are kept, so the next value starts a new row.
 */
public interface Appender extends AutoCloseable {
    /** For a BIGINT column, or a DOUBLE or DECIMAL column that holds the number exactly. */
    Appender append(long value);

    /** For a DOUBLE column. */
    Appender append(double value);

    /** For a BOOLEAN column. */
    Appender append(boolean value);

    /** For a TEXT column, or an INTERVAL column if it spells an interval. */
    Appender append(@Nullable String value);

    /** For a DECIMAL column that holds the number exactly. */
    Appender append(@Nullable BigDecimal value);

    /** For a DATE column. */
    Appender append(@Nullable LocalDate value);

    /** For a TIMESTAMP column, read as UTC. Digits finer than the column's precision are rounded. */
    Appender append(@Nullable LocalDateTime value);

    /** For a TIMESTAMP column. Digits finer than the column's precision are rounded. */
    Appender append(@Nullable Instant value);

    /** For a TIMESTAMP column: microseconds since 1970 in UTC. */
    Appender appendEpochMicros(long micros);

    Appender appendNull();

    /** Ends the row, which must have a value for every column. */
    Appender endRow();

    /**
     * Publishes the rows since the last commit, all at once. The appender stays open for more.
     *
     * @return the number of rows published
     */
    long commit();

    /** Discards the rows that were not committed. */
    @Override
    void close();
}
