package dev.locust.function.time;

import dev.locust.type.Dates;
import dev.locust.type.Type;

/** The stored forms of DATE, TIMESTAMP and TIMESTAMP(9), which count days, microseconds and nanoseconds. */
final class Ticks {
    private Ticks() {}

    static long perDay(Type type) {
        return switch (type.kind()) {
            case TIMESTAMP -> Dates.MICROS_PER_DAY;
            case TIMESTAMP_NANOS -> Dates.NANOS_PER_DAY;
            default -> 1;
        };
    }

    /** Each division is by a constant, which compiles to a multiplication. */
    static long day(Type.Kind kind, long ticks) {
        if (kind == Type.Kind.DATE) {
            return ticks;
        }
        return kind == Type.Kind.TIMESTAMP
                ? Math.floorDiv(ticks, Dates.MICROS_PER_DAY)
                : Math.floorDiv(ticks, Dates.NANOS_PER_DAY);
    }

    static long nanoOfDay(Type.Kind kind, long ticks) {
        if (kind == Type.Kind.DATE) {
            return 0;
        }
        return kind == Type.Kind.TIMESTAMP
                ? Math.floorMod(ticks, Dates.MICROS_PER_DAY) * Dates.NANOS_PER_MICRO
                : Math.floorMod(ticks, Dates.NANOS_PER_DAY);
    }

    /** Rounds down. */
    static long micros(Type.Kind kind, long ticks) {
        if (kind == Type.Kind.TIMESTAMP) {
            return ticks;
        }
        return kind == Type.Kind.DATE ? ticks * Dates.MICROS_PER_DAY : Math.floorDiv(ticks, Dates.NANOS_PER_MICRO);
    }
}
