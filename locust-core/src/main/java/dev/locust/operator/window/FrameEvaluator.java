package dev.locust.operator.window;

import dev.locust.batch.Batch;
import dev.locust.batch.Vector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.operator.join.BuildColumn;
import dev.locust.operator.window.slide.SlidingAggregate;
import dev.locust.operator.window.slide.SlidingInput;
import dev.locust.plan.AggregateCall;
import dev.locust.plan.FrameFunction;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;
import java.util.List;
import java.util.function.Function;

/** Computes a function of each of a batch of stretches of sorted rows. For one thread. */
interface FrameEvaluator {
    /**
     * Writes a result for each frame.
     *
     * @param firstRow the current row of the first frame; those of the others follow it
     * @param ends each at least its frame's start
     */
    void evaluate(int firstRow, int[] starts, int[] ends, int count, Vector out);

    /** Does what all workers share, and returns what makes an evaluator for each. */
    static Function<MemoryAccount, FrameEvaluator> prepare(
            FrameFunction function, SortedRows rows, Cancellation cancellation, MemoryAccount memory) {
        return switch (function) {
            case FrameFunction.Aggregated(AggregateCall call) -> {
                List<BuildColumn> arguments =
                        call.unfiltered().arguments().stream().map(rows::column).toList();
                SlidingInput input = new SlidingInput(
                        call.unfiltered().function(),
                        call.distinct(),
                        arguments.stream().map(BuildColumn::values).toList(),
                        arguments.stream().map(BuildColumn::range).toList(),
                        rows.rowCount());
                Function<MemoryAccount, SlidingAggregate> aggregates =
                        SlidingAggregate.prepare(input, cancellation, memory);
                yield own -> {
                    SlidingAggregate aggregate = aggregates.apply(own);
                    return (_, starts, ends, count, out) -> {
                        out.reset();
                        aggregate.aggregate(starts, ends, count, out);
                    };
                };
            }
            case FrameFunction.Nth nth -> {
                Candidates candidates = Candidates.of(rows, nth.value(), nth.ignoresNulls(), memory);
                yield _ -> nth(candidates, rows.values(nth.place()), nth.fromEnd());
            }
        };
    }

    private static FrameEvaluator nth(Candidates candidates, RowValues places, boolean fromEnd) {
        int[] chosen = new int[Batch.SIZE];
        return (firstRow, starts, ends, count, out) -> {
            for (int i = 0; i < count; i++) {
                boolean isNull = places.isNull(firstRow + i);
                if (!isNull && places.longAt(firstRow + i) < 1) {
                    throw new LocustException(
                            ErrorCode.INVALID_PARAMETER_VALUE, "the place in nth_value must be greater than zero");
                }
                chosen[i] = isNull
                        ? Candidates.NONE
                        : candidates.nth(starts[i], ends[i], places.longAt(firstRow + i), fromEnd);
            }
            candidates.read(chosen, count, out);
        };
    }
}
