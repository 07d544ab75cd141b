package dev.locust.operator.window.slide;

import dev.locust.batch.Batch;
import dev.locust.batch.LiveRows;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.function.aggregate.Accumulator;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Aggregates each frame from its rows, at a cost in line with its size. */
final class Recomputed implements SlidingAggregate {
    private final SlidingInput input;
    private final Cancellation cancellation;
    private final MemoryAccount memory;
    private final Vector[] arguments;
    private final int[] groups = new int[Batch.SIZE];
    private final Selection rows = new Selection();
    private final LiveRows live = new LiveRows(rows);

    Recomputed(SlidingInput input, Cancellation cancellation, MemoryAccount memory) {
        this.input = input;
        this.cancellation = cancellation;
        this.memory = memory;
        this.arguments = input.arguments().stream()
                .map(column -> column.newLike(Batch.SIZE))
                .toArray(Vector[]::new);
    }

    @Override
    public void aggregate(int[] starts, int[] ends, int count, Vector out) {
        if (input.distinct()) {
            throw new LocustException(ErrorCode.FEATURE_NOT_SUPPORTED, "DISTINCT is not supported in a window");
        }
        try (MemoryAccount scratch = memory.child()) {
            Accumulator state = input.function().newAccumulator(scratch);
            state.ensureGroups(count);
            for (int frame = 0; frame < count; frame++) {
                for (int from = starts[frame]; from < ends[frame]; from += Batch.SIZE) {
                    cancellation.check();
                    rows.selectAll(Math.min(Batch.SIZE, ends[frame] - from));
                    Arrays.fill(groups, 0, rows.count(), frame);
                    for (int i = 0; i < arguments.length; i++) {
                        arguments[i].view(input.arguments().get(i), from, rows.count());
                    }
                    state.add(groups, arguments, live.without(arguments));
                }
            }
            state.finish(IntStream.range(0, count).toArray(), count, out);
        }
    }
}
