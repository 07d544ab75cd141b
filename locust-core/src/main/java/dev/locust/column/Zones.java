package dev.locust.column;

import java.util.Arrays;
import java.util.function.LongUnaryOperator;

/**
 * The least and greatest number of each zone. Where a zone has only NULLs, its least is above its greatest.
 *
 * @param ascend whether it is known that no row is NULL or less than the one before
 */
record Zones(long[] mins, long[] maxes, boolean ascend) {
    static Zones of(long[] numbers, Rows rows) {
        Zones zones = filled(rows.count(), Long.MAX_VALUE, Long.MIN_VALUE);
        for (int zone = 0; zone < zones.mins.length; zone++) {
            long min = Long.MAX_VALUE;
            long max = Long.MIN_VALUE;
            int end = Math.min(rows.count(), (zone + 1) * Column.ZONE_ROWS);
            for (int row = zone * Column.ZONE_ROWS; row < end; row++) {
                if (!rows.isNull(row)) {
                    min = Math.min(min, numbers[row]);
                    max = Math.max(max, numbers[row]);
                }
            }
            zones.mins[zone] = min;
            zones.maxes[zone] = max;
        }
        return new Zones(zones.mins, zones.maxes, rows.nullCount() == 0 && ascend(numbers, rows.count()));
    }

    private static boolean ascend(long[] numbers, int count) {
        int row = 1;
        while (row < count && numbers[row - 1] <= numbers[row]) {
            row++;
        }
        return row >= count;
    }

    static Zones filled(int rowCount, long min, long max) {
        int count = Column.zonesFor(rowCount);
        Zones zones = new Zones(new long[count], new long[count], false);
        Arrays.fill(zones.mins, min);
        Arrays.fill(zones.maxes, max);
        return zones;
    }

    /** The zones of the numbers 0, 1, 2 and so on. */
    static Zones ascending(int rowCount) {
        Zones zones = filled(rowCount, 0, 0);
        Arrays.setAll(zones.mins, zone -> (long) zone * Column.ZONE_ROWS);
        Arrays.setAll(zones.maxes, zone -> Math.min(rowCount, (zone + 1L) * Column.ZONE_ROWS) - 1);
        return new Zones(zones.mins, zones.maxes, true);
    }

    static Zones read(ByteSource in, int rowCount) {
        int count = Column.zonesFor(rowCount);
        return new Zones(in.getLongs(count), in.getLongs(count), in.getByte() != 0);
    }

    void write(ByteSink out) {
        out.putLongs(mins, mins.length);
        out.putLongs(maxes, maxes.length);
        out.putByte(ascend ? 1 : 0);
    }

    /** The zones after a function that keeps the order. */
    Zones map(LongUnaryOperator function) {
        Zones mapped = new Zones(mins.clone(), maxes.clone(), ascend);
        for (int zone = 0; zone < mins.length; zone++) {
            if (mins[zone] <= maxes[zone]) {
                mapped.mins[zone] = function.applyAsLong(mins[zone]);
                mapped.maxes[zone] = function.applyAsLong(maxes[zone]);
            }
        }
        return mapped;
    }

    /** The same bounds for every zone that has a value. */
    Zones spanning(long min, long max) {
        return new Zones(map(_ -> min).mins, map(_ -> max).maxes, false);
    }

    long min() {
        long min = Long.MAX_VALUE;
        for (long zoneMin : mins) {
            min = Math.min(min, zoneMin);
        }
        return min;
    }

    long max() {
        long max = Long.MIN_VALUE;
        for (long zoneMax : maxes) {
            max = Math.max(max, zoneMax);
        }
        return max;
    }
}
