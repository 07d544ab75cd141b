package dev.locust.operator.sort;

import dev.locust.batch.Batch;
import dev.locust.batch.BatchBuilder;
import dev.locust.batch.BatchSource;
import dev.locust.operator.spill.SpilledRun;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Merges sorted runs, holding one block of each. No row on disk can come before the least of the blocks' last rows, so
 * each round takes all rows up to that one and sorts them by radix, which is cheaper than a heap's comparisons.
 */
final class SpilledMerge implements BatchSource {
    private final RowOrder order;
    private final MemoryAccount memory;
    private final BatchBuilder round;

    /** In the order of the runs, which decides among equal keys. */
    private final List<Head> heads = new ArrayList<>();

    private long remaining;
    private Batch sorted = Batch.EMPTY;

    private static final class Head {
        final BatchSource blocks;
        Batch block = Batch.EMPTY;
        int next;

        Head(BatchSource blocks) {
            this.blocks = blocks;
        }

        /** Returns false at the end of the run. */
        boolean refill() {
            if (next == block.rowCount()) {
                block = Objects.requireNonNullElse(blocks.next(), Batch.EMPTY);
                next = 0;
            }
            return block.rowCount() > 0;
        }

        int last() {
            return block.rowCount() - 1;
        }
    }

    SpilledMerge(RowOrder order, List<Type> types, List<SpilledRun> runs, long limit, MemoryAccount memory) {
        this.order = order;
        this.memory = memory;
        this.round = new BatchBuilder(types, 0, memory);
        this.remaining = limit;
        runs.forEach(run -> heads.add(new Head(run.read(memory))));
    }

    @Override
    public @Nullable Batch next() {
        sorted.release();
        heads.removeIf(head -> !head.refill());
        if (heads.isEmpty() || remaining == 0) {
            return null;
        }
        int least = leastHead();
        round.reset();
        for (int run = 0; run < heads.size(); run++) {
            Head head = heads.get(run);
            int end = endOfRound(head, heads.get(least), run <= least);
            round.append(head.block, head.next, end - head.next);
            head.next = end;
        }
        sorted = order.sort(round.build(), (int) Math.min(remaining, round.rowCount()), memory);
        remaining -= sorted.rowCount();
        return sorted;
    }

    private int leastHead() {
        int least = 0;
        for (int run = 1; run < heads.size(); run++) {
            Head head = heads.get(run);
            if (order.compare(
                            head.block,
                            head.last(),
                            heads.get(least).block,
                            heads.get(least).last())
                    < 0) {
                least = run;
            }
        }
        return least;
    }

    /** The first row of a head that comes after the last row of the least one. */
    private int endOfRound(Head head, Head least, boolean takesTies) {
        int low = head.next;
        int high = head.block.rowCount();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (order.compare(head.block, middle, least.block, least.last()) < (takesTies ? 1 : 0)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
