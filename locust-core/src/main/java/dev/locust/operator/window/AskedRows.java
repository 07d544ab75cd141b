package dev.locust.operator.window;

import dev.locust.batch.IntVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.Vector;
import dev.locust.operator.join.RowPicker;
import dev.locust.runtime.MemoryAccount;
import java.util.Arrays;

/**
 * Thins out the right side of an as-of join that looks back. A row can match nothing if a later one with its key lies at
 * or after it, and no left row asks for a time between the two. With many more quotes than trades, that is most rows.
 */
public final class AskedRows implements RowPicker {
    /** Rows that are out of order each cost a search and are kept, so after a poor yield this many chunks go untested. */
    private static final int RESTING_CHUNKS = 32;

    /** A search goes back so far step by step, and then bisects. */
    private static final int MAX_STEPS = 8;

    private final long[] asked;
    private final int[] starts;
    private final int strictness;
    private final int timeColumn;
    private final boolean hasKeys;
    /** For each key, the time of the row that was kept last, and the latest time before it that would need another. */
    private final long[] keptTimes;

    private final long[] floors;
    private final int[] places;
    private int resting;
    /** Keeps the loads of {@link Search#prefetch} from being optimized away. */
    long prefetched;

    /**
     * The columns end with the keys' numbers, if there are keys. Those of the left side's keys are its partitions'.
     *
     * @param left the times that the left side asks for
     */
    public AskedRows(TimeIndex left, int timeColumn, boolean hasKeys, MemoryAccount memory) {
        this.asked = left.times();
        this.starts = left.rows().starts();
        this.strictness = left.operator().accepts(0) ? 0 : 1;
        this.timeColumn = timeColumn;
        this.hasKeys = hasKeys;
        this.keptTimes = memory.grow(new long[0], starts.length - 1);
        this.floors = memory.grow(new long[0], keptTimes.length);
        this.places = memory.grow(new int[0], keptTimes.length);
        Arrays.fill(floors, Long.MAX_VALUE);
    }

    @Override
    public int pick(Vector[] columns, int rowCount, int[] out) {
        if (resting > 0) {
            resting--;
            Arrays.setAll(out, row -> row);
            return rowCount;
        }
        long[] times = ((LongVector) columns[timeColumn]).values();
        int[] keys = hasKeys ? ((IntVector) columns[columns.length - 1]).values() : new int[rowCount];
        int first = listBackwards(times, keys, rowCount, out);
        int count = rowCount - first;
        System.arraycopy(out, first, out, 0, count);
        // The next rows come later, so none of these can stand in for them.
        for (int i = 0; i < count; i++) {
            floors[keys[out[i]]] = Long.MAX_VALUE;
        }
        resting = count > rowCount / 2 ? RESTING_CHUNKS : 0;
        return count;
    }

    /** Fills the list from its end, and returns where it starts. */
    private int listBackwards(long[] times, int[] keys, int rowCount, int[] out) {
        int first = rowCount;
        for (int row = rowCount - 1; row >= 0; row--) {
            int key = keys[row];
            if (key < floors.length && (times[row] <= floors[key] || times[row] > keptTimes[key])) {
                out[--first] = row;
                keep(key, times[row]);
            }
        }
        return first;
    }

    private void keep(int key, long time) {
        int from = starts[key];
        long limit = Search.saturated(time, strictness);
        int place = places[key];
        if (floors[key] == Long.MAX_VALUE || time > keptTimes[key]) {
            place = Search.firstAtLeast(asked, 0, from, starts[key + 1], place, limit);
        } else {
            for (int steps = 0; place > from && asked[place - 1] >= limit; steps++) {
                place = steps < MAX_STEPS ? place - 1 : Search.firstAtLeast(asked, 0, from, place, place, limit);
            }
        }
        places[key] = place;
        prefetched += Search.prefetch(asked, place);
        keptTimes[key] = time;
        floors[key] = place > from ? Search.saturated(asked[place - 1], -strictness) : Long.MIN_VALUE;
    }
}
