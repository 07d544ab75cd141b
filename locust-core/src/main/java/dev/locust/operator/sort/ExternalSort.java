package dev.locust.operator.sort;

import dev.locust.batch.Batch;
import dev.locust.batch.BatchSource;
import dev.locust.batch.Piece;
import dev.locust.operator.spill.Allowance;
import dev.locust.operator.spill.SpilledRun;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.SpillFile;
import dev.locust.runtime.StatementContext;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A stable sort of more rows than fit into memory: sorted runs on disk, merged in as many passes as it takes. */
public final class ExternalSort {
    private static final int MAX_MERGED_RUNS = 128;

    /** A merge holds a block of each run, two copies of it, and the sorter's arrays. */
    private static final int MERGE_BYTES_PER_BLOCK_BYTE = 6;

    private final RowOrder order;
    private final List<Type> types;
    private final long limit;
    private final StatementContext context;
    private final MemoryAccount memory;
    private final Allowance allowance;
    private @Nullable SpillFile file;
    private String summary = "";

    /** Only the first {@code limit} rows are wanted. The files end with the account. */
    public ExternalSort(RowOrder order, List<Type> types, long limit, StatementContext context, MemoryAccount memory) {
        this.order = order;
        this.types = types;
        this.limit = limit;
        this.context = context;
        this.memory = memory;
        this.allowance = new Allowance(context);
    }

    /** Whether any run has been written. */
    public synchronized boolean hasBegun() {
        return file != null;
    }

    private synchronized SpillFile file() {
        if (file == null) {
            file = context.spill().newFile(memory);
        }
        return file;
    }

    /** Sorts the rows into a run, and releases them. Any threads may call it. */
    public SpilledRun write(Batch rows) {
        context.cancellation().check();
        SpilledRun run = new SpilledRun(file());
        try (MemoryAccount scratch = memory.child()) {
            scratch.charge(Sorter.BYTES_PER_ROW * rows.rowCount());
            int count = (int) Math.min(limit, rows.rowCount());
            run.appendInBlocks(rows, new Sorter(rows, order).order(), 0, count, allowance.blockBytes());
        }
        rows.release();
        return run;
    }

    /** The rows of all runs in order. Among equal keys, those of an earlier run come first. */
    public Piece merge(List<SpilledRun> written) {
        long blockBytes =
                written.stream().mapToLong(SpilledRun::largestBlockBytes).reduce(allowance.blockBytes(), Math::max);
        int width = Math.clamp(allowance.readerBytes(1) / MERGE_BYTES_PER_BLOCK_BYTE / blockBytes, 2, MAX_MERGED_RUNS);
        List<SpilledRun> runs = written;
        int passes = 1;
        for (; runs.size() > width; passes++) {
            runs = mergeSome(runs, width);
        }
        summary = String.format(
                Locale.ROOT,
                "spilled %,d sorted runs, and merged them in %d %s",
                written.size(),
                passes,
                passes == 1 ? "pass" : "passes");
        List<SpilledRun> last = runs;
        long rowCount =
                Math.min(limit, runs.stream().mapToLong(SpilledRun::rowCount).sum());
        return new Piece(
                (int) Math.min(Integer.MAX_VALUE, rowCount),
                scratch -> new SpilledMerge(order, types, last, limit, scratch));
    }

    /** Merges neighbours, but no more than it takes to leave {@code width} runs. */
    private List<SpilledRun> mergeSome(List<SpilledRun> runs, int width) {
        SpillFile target = context.spill().newFile(memory);
        List<SpilledRun> merged = new ArrayList<>();
        int from = 0;
        for (int excess = runs.size() - width; excess > 0 && from < runs.size(); ) {
            int count = Math.min(Math.min(width, excess + 1), runs.size() - from);
            merged.add(mergeInto(target, runs.subList(from, from + count)));
            from += count;
            excess -= count - 1;
        }
        if (from == runs.size()) {
            replaceFile(target);
        }
        merged.addAll(runs.subList(from, runs.size()));
        return merged;
    }

    private synchronized void replaceFile(SpillFile next) {
        file().close();
        file = next;
    }

    private SpilledRun mergeInto(SpillFile target, List<SpilledRun> runs) {
        SpilledRun run = new SpilledRun(target);
        long blockBytes = allowance.blockBytes();
        try (MemoryAccount scratch = memory.scratch()) {
            BatchSource merge = new SpilledMerge(order, types, runs, limit, scratch);
            for (Batch rows = merge.next(); rows != null; rows = merge.next()) {
                context.cancellation().check();
                run.appendInBlocks(rows, IntStream.range(0, rows.rowCount()).toArray(), 0, rows.rowCount(), blockBytes);
            }
        }
        return run;
    }

    /** A line on what was merged, if anything was. */
    public List<String> describe() {
        return summary.isEmpty() ? List.of() : List.of(summary);
    }
}
