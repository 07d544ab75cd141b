package dev.locust.column;

import dev.locust.kernel.Bitmaps;
import java.lang.foreign.MemorySegment;

/** The rows of a sparse column that have a value, in order. Each is stored as its place in its zone. */
final class PresentRows implements Nulls {
    private final int rowCount;

    /** For each zone, and for the end, how many values come before it. */
    private final int[] zoneStarts;

    private final MemorySegment places;

    PresentRows(int rowCount, int[] zoneStarts, MemorySegment places) {
        this.rowCount = rowCount;
        this.zoneStarts = zoneStarts;
        this.places = places;
    }

    /** How many values come before the block, which may be one past the last. */
    int valuesBefore(int block) {
        int zone = block / Column.ZONE_BLOCKS;
        int place = block % Column.ZONE_BLOCKS * Column.BLOCK_ROWS;
        int low = zoneStarts[zone];
        int high = place == 0 ? low : zoneStarts[zone + 1];
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (placeOf(middle) < place) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    int rowInBlock(int value) {
        return placeOf(value) & (Column.BLOCK_ROWS - 1);
    }

    private int placeOf(int value) {
        return places.getAtIndex(ByteSource.SHORT, value);
    }

    int[] toArray() {
        int[] rows = new int[rowCount - count()];
        for (int zone = 0; zone < zoneStarts.length - 1; zone++) {
            for (int value = zoneStarts[zone]; value < zoneStarts[zone + 1]; value++) {
                rows[value] = zone * Column.ZONE_ROWS + placeOf(value);
            }
        }
        return rows;
    }

    @Override
    public int count() {
        return rowCount - zoneStarts[zoneStarts.length - 1];
    }

    @Override
    public boolean anyInZone(int zone) {
        return zoneStarts[zone + 1] - zoneStarts[zone] < Math.min(Column.ZONE_ROWS, rowCount - zone * Column.ZONE_ROWS);
    }

    @Override
    public boolean readBlock(int block, long[] words) {
        int from = valuesBefore(block);
        int to = valuesBefore(block + 1);
        if (to - from == Column.rowsInBlock(rowCount, block)) {
            return false;
        }
        Bitmaps.setOnly(words, 0, Column.rowsInBlock(rowCount, block));
        for (int value = from; value < to; value++) {
            Bitmaps.clear(words, rowInBlock(value));
        }
        return true;
    }
}
