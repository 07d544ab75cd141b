package dev.locust.operator.sort;

import dev.locust.batch.Batch;
import dev.locust.batch.BatchBuilder;
import dev.locust.batch.BatchSource;
import dev.locust.batch.Piece;
import dev.locust.kernel.Hashes;
import dev.locust.operator.spill.Allowance;
import dev.locust.operator.spill.RowSizes;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A parallel sort. The workers sort the runs; sampled rows then cut all runs at the same keys, and each range between
 * two cuts is finished by whichever worker reads it. A range that lies in one run is already done, so runs with
 * disjoint keys are just concatenated.
 */
public final class RunMerger {
    /** A run's words and row numbers should stay in the cache. */
    public static final int RUN_ROWS = 1 << 17;

    private static final int MIN_RANGE_ROWS = 1 << 15;
    private static final int SAMPLES_PER_RANGE = 16;

    /** A range is gathered into vectors that grow by doubling, and copied in its order. */
    private static final int RANGE_COPIES = 3;

    private final RowOrder order;
    private final List<Type> types;
    private final Batch[] runs;

    /** A row of a run. Rows with equal keys are ordered by these two numbers, so cuts can fall between them. */
    private record Place(int run, int row) {}

    /** Takes the runs out of the list, in which they stand in the order of the input. */
    public RunMerger(RowOrder order, List<Type> types, List<Batch> runs) {
        this.order = order;
        this.types = types;
        this.runs = runs.toArray(Batch[]::new);
        runs.clear();
    }

    /** Whether there is room to sort these runs, even if the longest rows should all fall into the same ranges. */
    public static boolean fits(Collection<Batch> runs, Allowance allowance) {
        long rowCount = runs.stream().mapToLong(Batch::rowCount).sum();
        long bytes = runs.stream().mapToLong(RowSizes::usedBytes).sum();
        int workerCount = allowance.context().workers().size();
        long activeRows = Math.min(rowCount, (long) workerCount * rangeRows(rowCount, workerCount));
        long sorterBytes = Sorter.BYTES_PER_ROW * activeRows;
        if (allowance.mayTake(RANGE_COPIES * bytes + sorterBytes)) {
            return true;
        }
        long longest = runs.stream().mapToLong(RowSizes::longestIn).max().orElse(0);
        return allowance.mayTake(RANGE_COPIES * longest * activeRows + sorterBytes);
    }

    private static int rangeRows(long rowCount, int workerCount) {
        return Math.clamp(rowCount / (4L * workerCount), MIN_RANGE_ROWS, RUN_ROWS);
    }

    /** The sorted rows, as pieces in order. The sorted runs are charged to the account. */
    public List<Piece> merge(StatementContext context, MemoryAccount memory) {
        long rowCount = Arrays.stream(runs).mapToLong(Batch::rowCount).sum();
        int rangeRows = rangeRows(rowCount, context.workers().size());
        if (rowCount <= rangeRows) {
            return List.of(new Piece(
                    (int) rowCount,
                    scratch -> BatchSource.of(List.of(sort(concatenate(null, null, scratch), scratch)))));
        }
        context.workers().forEach(runs.length, context.cancellation(), run -> runs[run] = sort(runs[run], memory));
        List<@Nullable Place> cuts = chooseCuts(rangeRows);
        return IntStream.range(1, cuts.size())
                .mapToObj(i -> new Piece(
                        rangeRows, scratch -> BatchSource.of(List.of(range(cuts.get(i - 1), cuts.get(i), scratch)))))
                .toList();
    }

    private Batch sort(Batch rows, MemoryAccount memory) {
        Batch sorted = order.sort(rows, rows.rowCount(), memory);
        rows.release();
        return sorted;
    }

    /** Starts and ends with null. Each run is sampled at another phase, or alike runs would give alike samples. */
    private List<@Nullable Place> chooseCuts(int rangeRows) {
        int stride = rangeRows / SAMPLES_PER_RANGE;
        List<Place> samples = new ArrayList<>();
        for (int run = 0; run < runs.length; run++) {
            int phase = (int) Long.remainderUnsigned(Hashes.mix(1, run), stride);
            for (int row = phase; row < runs[run].rowCount(); row += stride) {
                samples.add(new Place(run, row));
            }
        }
        samples.sort((left, right) -> compare(left.run, left.row, right));
        List<@Nullable Place> cuts = new ArrayList<>();
        cuts.add(null);
        for (int i = SAMPLES_PER_RANGE; i < samples.size(); i += SAMPLES_PER_RANGE) {
            cuts.add(samples.get(i));
        }
        cuts.add(null);
        return cuts;
    }

    private int compare(int run, int row, Place other) {
        int result = order.compare(runs[run], row, runs[other.run], other.row);
        return result != 0
                ? result
                : run != other.run ? Integer.compare(run, other.run) : Integer.compare(row, other.row);
    }

    private Batch range(@Nullable Place from, @Nullable Place to, MemoryAccount memory) {
        Batch rows = concatenate(from, to, memory);
        return isInOrder(rows) ? rows : sort(rows, memory);
    }

    private boolean isInOrder(Batch rows) {
        for (int row = 1; row < rows.rowCount(); row++) {
            if (order.compare(rows, row - 1, rows, row) > 0) {
                return false;
            }
        }
        return true;
    }

    private Batch concatenate(@Nullable Place from, @Nullable Place to, MemoryAccount memory) {
        int[] starts = new int[runs.length];
        int[] counts = new int[runs.length];
        for (int run = 0; run < runs.length; run++) {
            starts[run] = from == null ? 0 : rowsBefore(from, run);
            counts[run] = (to == null ? runs[run].rowCount() : rowsBefore(to, run)) - starts[run];
        }
        BatchBuilder rows = new BatchBuilder(types, Arrays.stream(counts).sum(), memory);
        for (int run = 0; run < runs.length; run++) {
            rows.append(runs[run], starts[run], counts[run]);
        }
        return rows.build();
    }

    private int rowsBefore(Place cut, int run) {
        int low = 0;
        int high = runs[run].rowCount();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (compare(run, middle, cut) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
