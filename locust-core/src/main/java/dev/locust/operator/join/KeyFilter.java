package dev.locust.operator.join;

import dev.locust.batch.Batch;
import dev.locust.batch.BatchSource;
import dev.locust.batch.LongVector;
import dev.locust.batch.Piece;
import dev.locust.batch.Vector;
import dev.locust.function.ScalarFunction;
import dev.locust.kernel.Bitmaps;
import dev.locust.operator.hash.KeyTable;
import dev.locust.operator.spill.Allowance;
import dev.locust.operator.spill.SpilledRun;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values that a join's key has on the build side, as a function for the probe side's scan. Being an ordinary
 * condition, it skips partitions and zones, is evaluated once for each dictionary entry, and is ordered among the filters.
 */
public final class KeyFilter implements ScalarFunction {
    private final Range range;
    private final @Nullable KeyBitmap bitmap;
    private final @Nullable BloomFilter bloom;
    private final boolean isRequired;

    KeyFilter(Range range, @Nullable KeyBitmap bitmap, @Nullable BloomFilter bloom, boolean isRequired) {
        this.range = range;
        this.bitmap = bitmap;
        this.bloom = bloom;
        this.isRequired = isRequired;
    }

    /** The filter for one column of a build side on disk, whose values lie in the range; null if there is no room for it. */
    public static @Nullable KeyFilter ofSpilled(
            List<SpilledRun> runs, int column, Range range, StatementContext context, MemoryAccount memory) {
        long rowCount = runs.stream().mapToLong(SpilledRun::rowCount).sum();
        if (rowCount > JoinTable.MAX_ROWS
                || !new Allowance(context).mayTake(2 * rowCount * BloomFilter.BYTES_PER_VALUE)) {
            return null;
        }
        BloomFilter bloom = new BloomFilter((int) rowCount, memory);
        List<Piece> pieces = runs.stream().flatMap(run -> run.pieces().stream()).toList();
        context.workers().forEach(pieces.size(), context.cancellation(), piece -> {
            BatchSource blocks = pieces.get(piece).opener().apply(memory);
            for (Batch rows = blocks.next(); rows != null; rows = blocks.next()) {
                Vector values = rows.vector(column);
                for (int row = 0; row < rows.rowCount(); row++) {
                    bloom.add(values, row);
                }
            }
        });
        return new KeyFilter(range, null, bloom, false);
    }

    /** Below a grouping, a filter must see all of a group's rows or none. Elsewhere it may be left out at will. */
    public KeyFilter required() {
        return new KeyFilter(range, bitmap, bloom, true);
    }

    public boolean isRequired() {
        return isRequired;
    }

    @Nullable
    KeyBitmap bitmap() {
        return bitmap;
    }

    @Override
    public String name() {
        return bitmap != null ? "in_join_bitmap" : "in_join_bloom_filter";
    }

    @Override
    public Type type() {
        return Type.BOOLEAN;
    }

    @Override
    public Range range(List<Range> arguments) {
        Range given = arguments.getFirst().withNullable(false);
        Range shared = given.intersect(range);
        if (shared.isEmpty() || (bitmap != null && !bitmap.mayHaveAny(shared))) {
            return Range.of(0);
        }
        boolean hasAll = bitmap != null && bitmap.count() == bitmap.size() && shared.equals(given);
        return new Range(hasAll ? 1 : 0, 1, false);
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            int[] positions = rows.positions();
            long[] results = ((LongVector) out).values();
            for (int i = 0; i < rows.count(); i++) {
                results[positions[i]] = passes(arguments[0], positions[i]) ? 1 : 0;
            }
        };
    }

    private boolean passes(Vector values, int row) {
        long key = values.orderKey(row);
        return bitmap != null
                ? Bitmaps.get(bitmap.bits(), bitmap.placeOf(key))
                : bloom != null && bloom.mayHave(KeyTable.wordOf(values, row)) && range.contains(key);
    }
}
