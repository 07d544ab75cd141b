package dev.locust.operator.join;

import dev.locust.batch.LongVector;
import dev.locust.batch.Vector;
import dev.locust.function.ScalarFunction;
import dev.locust.kernel.Bitmaps;
import dev.locust.operator.hash.KeyTable;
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
