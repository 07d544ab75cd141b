package dev.locust.operator.spill;

import dev.locust.batch.Batch;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.kernel.Hashes;
import dev.locust.operator.hash.KeyTable;
import dev.locust.runtime.SpillFile;
import java.util.List;
import java.util.stream.Stream;

/**
 * Rows on disk, divided by the hash of their keys. Two of these with the same count and level put equal keys in the same
 * place, and another level divides the rows of one place anew. Any threads may add rows.
 */
public final class HashPartitions {

    private final List<Integer> keyColumns;
    private final int level;
    private final long blockBytes;
    private final List<SpilledRun> runs;

    public HashPartitions(SpillFile file, List<Integer> keyColumns, int count, int level, long blockBytes) {
        this.keyColumns = keyColumns;
        this.level = level;
        this.blockBytes = blockBytes;
        this.runs = Stream.generate(() -> new SpilledRun(file)).limit(count).toList();
    }

    public List<SpilledRun> runs() {
        return runs;
    }

    /** Writes the rows now. The more come at once, the larger the blocks are. */
    public void add(Batch rows) {
        int[] places = placesOf(rows);
        int[] ends = new int[runs.size() + 1];
        for (int place : places) {
            ends[place + 1]++;
        }
        for (int place = 0; place < runs.size(); place++) {
            ends[place + 1] += ends[place];
        }
        int[] order = new int[places.length];
        for (int row = 0; row < places.length; row++) {
            order[ends[places[row]]++] = row;
        }
        for (int place = 0; place < runs.size(); place++) {
            runs.get(place).appendInBlocks(rows, order, place == 0 ? 0 : ends[place - 1], ends[place], blockBytes);
        }
    }

    private int[] placesOf(Batch rows) {
        Vector[] keys = keyColumns.stream().map(rows::vector).toArray(Vector[]::new);
        long seed = Hashes.mix(-1, level);
        int[] places = new int[rows.rowCount()];
        for (int row = 0; row < places.length; row++) {
            long hash = seed;
            for (Vector key : keys) {
                hash = Hashes.mix(hash, wordOf(key, row));
            }
            places[row] = (int) Math.unsignedMultiplyHigh(Hashes.mix(seed, hash), runs.size());
        }
        return places;
    }

    /** Intervals of the same length are equal, whatever their months and days. */
    private static long wordOf(Vector key, int row) {
        return key instanceof WideVector wide && wide.holdsIntervals() && !key.isNull(row)
                ? key.orderKey(row)
                : KeyTable.wordOf(key, row);
    }
}
