package dev.locust.operator.window;

import dev.locust.batch.Batch;
import dev.locust.batch.Vector;
import dev.locust.operator.join.BuildColumn;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Type;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A batch of consecutive sorted rows, with the partition that each is in. */
final class Stretches {
    final int[] partitions = new int[Batch.SIZE];
    final int[] starts = new int[Batch.SIZE];
    final int[] ends = new int[Batch.SIZE];
    int first;
    int count;

    private final SortedRows rows;
    private final int end;
    private int partition;

    Stretches(SortedRows rows, int from, int to) {
        this.rows = rows;
        this.first = from;
        this.end = to;
        this.partition = SortedRows.partitionOf(rows.starts(), from);
    }

    /** Moves to the next batch, or returns false at the end. */
    boolean advance() {
        first += count;
        count = Math.min(Batch.SIZE, end - first);
        int[] bounds = rows.starts();
        for (int i = 0; i < count; ) {
            while (bounds[partition + 1] <= first + i) {
                partition++;
            }
            int stop = Math.min(count, bounds[partition + 1] - first);
            Arrays.fill(partitions, i, stop, partition);
            Arrays.fill(starts, i, stop, bounds[partition]);
            Arrays.fill(ends, i, stop, bounds[partition + 1]);
            i = stop;
        }
        return count > 0;
    }

    /** Where in the batch the partition of one of its rows ends. */
    int runEnd(int i) {
        return Math.min(count, ends[i] - first);
    }

    /** Vectors for the passed columns, and then for some results. */
    List<Vector> newVectors(Stream<Type> results, MemoryAccount memory) {
        return Stream.concat(rows.passed().stream().map(BuildColumn::type), results)
                .map(type -> Vector.of(type, Batch.SIZE, memory))
                .toList();
    }

    void readPassed(List<Vector> out) {
        for (int column = 0; column < rows.passed().size(); column++) {
            rows.passed().get(column).read(first, count, out.get(column));
        }
    }
}
