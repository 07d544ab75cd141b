package dev.locust.operator.aggregate.tally;

import dev.locust.batch.Batch;
import dev.locust.batch.Dictionary;
import dev.locust.function.aggregate.Accumulator;
import dev.locust.function.aggregate.Additive;
import dev.locust.operator.Operator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Adds a slice's tallies to an aggregate's state.
 *
 * @param nulls the rows to leave out of the counts; their codes are 0 in the sums
 * @param dictionary what the summed codes stand for
 * @param state gives an {@link Additive} one, which a spill may replace during the slice
 */
public record AddTotals(
        Tally rows,
        @Nullable Tally nulls,
        @Nullable Tally sums,
        @Nullable Dictionary dictionary,
        Supplier<Accumulator> state)
        implements Operator {
    @Override
    public void run() {
        int slotCount = rows.slotCount();
        long[] counts = new long[Math.min(slotCount, Batch.SIZE)];
        long[] numbers = new long[counts.length];
        for (int first = 0; first < slotCount; first += Batch.SIZE) {
            int count = Math.min(Batch.SIZE, slotCount - first);
            rows.read(first, count, counts);
            if (nulls != null) {
                nulls.read(first, count, numbers);
                for (int i = 0; i < count; i++) {
                    counts[i] -= numbers[i];
                }
            }
            if (sums != null) {
                sums.read(first, count, numbers);
            }
            ((Additive) state.get()).addTotals(first, count, counts, numbers, dictionary);
        }
    }
}
