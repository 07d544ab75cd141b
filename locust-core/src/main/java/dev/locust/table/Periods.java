package dev.locust.table;

import dev.locust.batch.LongVector;
import dev.locust.type.CalendarUnit;
import dev.locust.type.Dates;
import dev.locust.type.Interval;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Numbers the hours, days, months or years of a partitioned table's time column, in rising order and in UTC. */
public record Periods(CalendarUnit unit, ColumnDefinition column) {
    /** That of the rows whose time is NULL. It comes last, and so never expires. */
    public static final long OF_NULL = Long.MAX_VALUE;

    public static final List<CalendarUnit> UNITS =
            List.of(CalendarUnit.HOUR, CalendarUnit.DAY, CalendarUnit.MONTH, CalendarUnit.YEAR);
    public static final List<Type> TYPES = List.of(Type.TIMESTAMP, Type.TIMESTAMP_NANOS, Type.DATE);

    /** A date stands for its whole day, which must have ended before it expires. */
    public Periods {
        unit = unit == CalendarUnit.HOUR && column.type().equals(Type.DATE) ? CalendarUnit.DAY : unit;
    }

    /** Null if the table is not partitioned by time. */
    public static @Nullable Periods of(Schema schema) {
        Organization.Partitioning partitioning = schema.organization().partitioning();
        return partitioning == null
                ? null
                : new Periods(
                        partitioning.unit(), Objects.requireNonNull(schema.columnWithId(partitioning.columnId())));
    }

    /** The one period of a partition's rows. */
    public long of(Partition partition) {
        Range times = partition.range(column);
        return times.isEmpty() ? OF_NULL : ofMicros(toMicros(times.min()));
    }

    /** The period of a row of the time column. */
    public long of(LongVector times, int row) {
        return times.isNull(row) ? OF_NULL : ofMicros(toMicros(times.values()[row]));
    }

    private long toMicros(long time) {
        return switch (column.type().kind()) {
            case DATE -> time * Dates.MICROS_PER_DAY;
            case TIMESTAMP_NANOS -> Math.floorDiv(time, Dates.NANOS_PER_MICRO);
            default -> time;
        };
    }

    private long ofMicros(long micros) {
        if (unit.months() == 0) {
            return Math.floorDiv(micros, unit.micros());
        }
        long day = Math.floorDiv(micros, Dates.MICROS_PER_DAY);
        return unit == CalendarUnit.YEAR ? Dates.year(day) : 12L * Dates.year(day) + Dates.month(day) - 1;
    }

    /** The TIMESTAMP at which a period begins, unless it is that of NULL. */
    public @Nullable Long start(long period) {
        if (period == OF_NULL) {
            return null;
        } else if (unit.months() == 0) {
            return period * unit.micros();
        }
        int month = (int) period * unit.months();
        return Dates.day(month / 12, month % 12 + 1, 1) * Dates.MICROS_PER_DAY;
    }

    /** The earliest period that did not end at least so long ago. */
    public long firstKept(Interval timeToLive, Instant now) {
        Instant limit = now.atOffset(ZoneOffset.UTC)
                .minusMonths(timeToLive.months())
                .minusDays(timeToLive.days())
                .minus(timeToLive.micros(), ChronoUnit.MICROS)
                .toInstant();
        Range times = Type.TIMESTAMP.range();
        long seconds = Math.clamp(
                limit.getEpochSecond(), times.min() / Dates.MICROS_PER_SECOND, times.max() / Dates.MICROS_PER_SECOND);
        return ofMicros(seconds * Dates.MICROS_PER_SECOND);
    }
}
