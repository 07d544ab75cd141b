package dev.locust.operator.window.slide;

import dev.locust.batch.Vector;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;
import org.jspecify.annotations.Nullable;

/**
 * Aggregates each frame from its rows, for states that are too large to merge. A frame that only extends the one before
 * adds just its new rows, and one that gains no value repeats the result.
 */
final class Recomputed implements SlidingAggregate {
    /** An accumulator is replaced after so many frames or rows, since it keeps the states of all. */
    private static final int MAX_FRAMES = 256;

    private static final int MAX_ROWS = 1 << 14;

    private final @Nullable Repeats repeats;
    private final States states;
    private final Vector result;
    private final int[] state = {MAX_FRAMES - 1};
    private long heldRows;
    private int start = -1;
    private int end;

    /** With repeats, only the first row of each value is aggregated. */
    Recomputed(SlidingInput input, @Nullable Repeats repeats, Cancellation cancellation, MemoryAccount memory) {
        this.repeats = repeats;
        this.states = new States(input, cancellation, memory);
        this.result = Vector.of(input.function().type(), 1, memory);
    }

    @Override
    public void aggregate(int[] starts, int[] ends, int count, Vector out) {
        for (int i = 0; i < count; i++) {
            boolean isNew = starts[i] != start || ends[i] < end;
            if (isNew) {
                restart(starts[i]);
            }
            if (extend(ends[i]) || isNew) {
                result.reset();
                states.flush().finish(state, 1, result);
            }
            out.copy(result, 0, 1, i);
        }
    }

    private void restart(int row) {
        if (++state[0] == MAX_FRAMES || heldRows > MAX_ROWS) {
            states.reset(MAX_FRAMES);
            state[0] = 0;
            heldRows = 0;
        }
        start = row;
        end = row;
    }

    /** Returns whether any row was added. */
    private boolean extend(int newEnd) {
        long before = heldRows;
        for (; end < newEnd; end++) {
            if (repeats == null || repeats.isFirst(end, start)) {
                states.addRows(state[0], end, end + 1);
                heldRows++;
            }
        }
        return heldRows > before;
    }
}
