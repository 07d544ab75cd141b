package dev.locust.function.time;

import static dev.locust.type.Type.BIGINT;
import static dev.locust.type.Type.DOUBLE;
import static dev.locust.type.Type.TEXT;
import static dev.locust.type.Type.TIMESTAMP;

import dev.locust.function.Argument;
import dev.locust.function.Definition;
import dev.locust.function.Resolved;
import dev.locust.type.CalendarUnit;
import dev.locust.type.Type;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The registry's lines for building times, measuring between them and moving them between zones. */
public final class CalendarFunctions {
    private CalendarFunctions() {}

    public static List<Definition> definitions() {
        return List.of(
                Definition.of(
                        "date_diff('unit', start, end)",
                        "How many starts of the unit lie after `start`, up to `end`. Weeks are whole spans of seven days.",
                        CalendarFunctions::dateDiff),
                Definition.of("datediff('unit', start, end)", "The same as `date_diff`.", CalendarFunctions::dateDiff),
                Definition.of(
                        "age([end, ]start)",
                        "The INTERVAL between, in years, months, days and time. The end is `current_date` by default.",
                        new Age(),
                        TIMESTAMP,
                        TIMESTAMP),
                Definition.of("last_day(time)", "The last DATE of its month.", CalendarFunctions::lastDay),
                Definition.of(
                        "make_date(year, month, day)", "That DATE.", new MakeTime(Type.DATE), BIGINT, BIGINT, BIGINT),
                Definition.of(
                        "make_timestamp(year, month, day, hour, minute, seconds)",
                        "That TIMESTAMP. The seconds may have a fraction.",
                        new MakeTime(TIMESTAMP),
                        BIGINT,
                        BIGINT,
                        BIGINT,
                        BIGINT,
                        BIGINT,
                        DOUBLE),
                fromEpoch("make_timestamp", CalendarUnit.MICROSECOND),
                Definition.of(
                        "make_timestamp_ns(nanoseconds)",
                        "The TIMESTAMP(9) so many nanoseconds after 1970.",
                        new FromNanos(),
                        BIGINT),
                fromEpoch("epoch_ms", CalendarUnit.MILLISECOND),
                fromEpoch("to_timestamp", CalendarUnit.SECOND),
                Definition.of(
                        "epoch_ms(time)",
                        "The whole milliseconds since 1970.",
                        new ToEpoch("epoch_ms", 1_000),
                        TIMESTAMP),
                Definition.of("epoch_us(time)", "The microseconds since 1970.", new ToEpoch("epoch_us", 1), TIMESTAMP),
                Definition.of("epoch_ns(time)", "The nanoseconds since 1970.", CalendarFunctions::epochNanos),
                Definition.of(
                        "timezone(zone, time)",
                        "The wall time in a zone such as `'Europe/Madrid'`, or at an INTERVAL east of UTC. Also written `time AT TIME ZONE zone`.",
                        arguments -> arguments.size() == 2
                                ? changeZone(arguments.getLast(), arguments.getFirst(), false)
                                : null),
                Definition.of(
                        "to_utc(time, zone)",
                        "The UTC of a zone's wall time. A time that was skipped takes the offset before the change, and one that came twice the offset after it.",
                        arguments -> arguments.size() == 2
                                ? changeZone(arguments.getFirst(), arguments.getLast(), true)
                                : null));
    }

    private static @Nullable Resolved dateDiff(List<Argument> arguments) {
        return Resolved.fit(arguments, TEXT, TIMESTAMP, TIMESTAMP)
                ? Resolved.of(new DateDiff(TimeFunctions.unit(arguments.getFirst())), TEXT, TIMESTAMP, TIMESTAMP)
                : null;
    }

    private static @Nullable Resolved lastDay(List<Argument> arguments) {
        Type from = arguments.size() == 1 ? TimeFunctions.timeType(arguments.getFirst()) : null;
        return from == null ? null : Resolved.of(new LastDay(from), from);
    }

    private static @Nullable Resolved epochNanos(List<Argument> arguments) {
        return arguments.size() == 1 && TimeFunctions.timeType(arguments.getFirst()) != null
                ? Resolved.of(new ToEpoch("epoch_ns", 1), Type.TIMESTAMP_NANOS)
                : null;
    }

    private static Definition fromEpoch(String name, CalendarUnit unit) {
        String units = unit.name().toLowerCase(Locale.ROOT) + "s";
        return Definition.of(name + "(" + units + ")", "The TIMESTAMP so many " + units + " after 1970.", arguments -> {
            if (arguments.size() != 1 || (arguments.getFirst().isUntyped() && name.equals("epoch_ms"))) {
                return null;
            }
            Type from = arguments.getFirst().type().equals(BIGINT) ? BIGINT : DOUBLE;
            return Resolved.ifFits(arguments, new FromEpoch(name, unit.micros(), from), from);
        });
    }

    private static @Nullable Resolved changeZone(Argument time, Argument zone, boolean toUtc) {
        if (!time.fits(TIMESTAMP) || !zone.fits(TEXT)) {
            return null;
        }
        Type type = time.type().equals(Type.TIMESTAMP_NANOS) ? time.type() : TIMESTAMP;
        if (zone.value() instanceof String name) {
            ZoneTable _ = ZoneTable.named(name);
        }
        ChangeZone function = new ChangeZone(type, toUtc, zone.isConstant());
        return toUtc ? Resolved.of(function, type, TEXT) : Resolved.of(function, TEXT, type);
    }
}
