package dev.locust.function.time;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.type.Dates;
import dev.locust.type.ValueText;
import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A time zone's offsets from UTC, as arrays that a loop can search. All times are seconds since 1970. */
final class ZoneTable {
    /** The calendar repeats every 400 years, and so do a zone's standing rules. Later times are moved back. */
    private static final long CYCLE = 146_097 * Dates.SECONDS_PER_DAY;

    private static final long TABLE_END = Dates.day(2600, 1, 1) * Dates.SECONDS_PER_DAY;
    private static final Map<String, String> NAMES = ZoneId.getAvailableZoneIds().stream()
            .collect(Collectors.toMap(name -> name.toLowerCase(Locale.ROOT), name -> name));
    private static final Map<String, ZoneTable> TABLES = new ConcurrentHashMap<>();

    /** When each offset takes effect, in UTC. */
    private final long[] starts;

    /**
     * The same, on the clock that has the new offset. So a wall time that was skipped takes the offset before the change,
     * and one that came twice takes the offset after it, as in PostgreSQL.
     */
    private final long[] wallStarts;

    private final int[] offsets;

    private ZoneTable(ZoneRules rules) {
        Instant first = Instant.ofEpochSecond(-10 * CYCLE);
        List<ZoneOffsetTransition> changes = Stream.iterate(
                        rules.nextTransition(first),
                        change -> change != null && change.toEpochSecond() < TABLE_END + Dates.SECONDS_PER_DAY,
                        change -> rules.nextTransition(change.getInstant()))
                .toList();
        starts = new long[changes.size() + 1];
        wallStarts = new long[starts.length];
        offsets = new int[starts.length];
        starts[0] = Long.MIN_VALUE;
        wallStarts[0] = Long.MIN_VALUE;
        offsets[0] = rules.getOffset(first).getTotalSeconds();
        for (int i = 1; i < starts.length; i++) {
            starts[i] = changes.get(i - 1).toEpochSecond();
            offsets[i] = changes.get(i - 1).getOffsetAfter().getTotalSeconds();
            wallStarts[i] = starts[i] + offsets[i];
        }
    }

    static ZoneTable named(String name) {
        String known = name.equalsIgnoreCase("Z") ? "UTC" : NAMES.get(name.toLowerCase(Locale.ROOT));
        if (known == null) {
            throw new LocustException(ErrorCode.INVALID_PARAMETER_VALUE, ValueText.quote(name) + " is not a time zone")
                    .withHint(
                            "Use a name such as 'Europe/Madrid', or an offset east of UTC such as INTERVAL '2 hours'.");
        }
        return TABLES.computeIfAbsent(known, id -> new ZoneTable(ZoneId.of(id).getRules()));
    }

    /** The period that holds a time. It is found fastest if it is the guess, which is some period of this zone. */
    int period(long seconds, boolean isWallTime, int guess) {
        long[] edges = isWallTime ? wallStarts : starts;
        long time = inTable(seconds);
        if (edges[guess] <= time && (guess + 1 == edges.length || time < edges[guess + 1])) {
            return guess;
        }
        int found = Arrays.binarySearch(edges, time);
        return found >= 0 ? found : -found - 2;
    }

    int offsetSeconds(int period) {
        return offsets[period];
    }

    /** When the period that holds this time began. Not for the first period. */
    long start(int period, long seconds) {
        return starts[period] + (lastsForever(period) ? 0 : seconds - inTable(seconds));
    }

    /** When the period that holds this time ends, or some later time of it; the greatest long if it never does. */
    long end(int period, long seconds) {
        if (lastsForever(period)) {
            return Long.MAX_VALUE;
        }
        return (period + 1 == starts.length ? TABLE_END : starts[period + 1]) + (seconds - inTable(seconds));
    }

    private static long inTable(long seconds) {
        return seconds < TABLE_END ? seconds : TABLE_END - CYCLE + (seconds - TABLE_END) % CYCLE;
    }

    private boolean lastsForever(int period) {
        return period + 1 == starts.length && starts[period] < TABLE_END - CYCLE;
    }
}
