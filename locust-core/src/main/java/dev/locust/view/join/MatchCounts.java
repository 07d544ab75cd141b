package dev.locust.view.join;

import dev.locust.kernel.Bitmaps;
import dev.locust.runtime.MemoryAccount;
import dev.locust.view.state.Rows;
import java.util.Arrays;
import java.util.stream.IntStream;

/** For each row of a store, how many rows it matched before the round and after it. */
final class MatchCounts {
    private final MemoryAccount memory;
    private long[] before = new long[0];
    private long[] after = new long[0];
    private long[] marks = new long[0];
    private int[] touched = new int[0];
    private int touchedCount;

    MatchCounts(MemoryAccount memory) {
        this.memory = memory;
    }

    void ensure(int rowCount) {
        before = Rows.ensure(before, rowCount, memory);
        after = Rows.ensure(after, rowCount, memory);
        marks = Rows.ensure(marks, Bitmaps.wordsFor(rowCount), memory);
    }

    void clear() {
        Arrays.fill(before, 0);
        Arrays.fill(after, 0);
    }

    void add(int row, long matches) {
        if (!Bitmaps.get(marks, row)) {
            touched = Rows.ensure(touched, touchedCount + 1, memory);
            touched[touchedCount++] = row;
            Bitmaps.set(marks, row);
        }
        after[row] += matches;
    }

    boolean hasMatch(int row, boolean isAfter) {
        return (isAfter ? after : before)[row] > 0;
    }

    /** The rows that have gained their first match or lost their last. */
    IntStream flipped() {
        return Arrays.stream(touched, 0, touchedCount).filter(row -> before[row] > 0 != after[row] > 0);
    }

    void settle() {
        end(after, before);
    }

    void undo() {
        end(before, after);
    }

    private void end(long[] source, long[] target) {
        for (int i = 0; i < touchedCount; i++) {
            target[touched[i]] = source[touched[i]];
            Bitmaps.clear(marks, touched[i]);
        }
        touchedCount = 0;
    }
}
