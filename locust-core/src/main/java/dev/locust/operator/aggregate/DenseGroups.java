package dev.locust.operator.aggregate;

import dev.locust.batch.Dictionary;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.kernel.Bitmaps;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import dev.locust.type.Range;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Groups whose id is their key: the codes of the axes as the digits of one number, the first most significant. */
public final class DenseGroups extends Groups {
    private final List<Axis> axes;
    private final int slotCount;
    private long[] present;

    DenseGroups(Grouping grouping, List<Axis> axes, MemoryAccount parent) {
        super(grouping, parent);
        this.axes = axes;
        this.slotCount = (int) Axis.slotCount(axes);
        this.present = memory().grow(new long[0], Bitmaps.wordsFor(slotCount));
        ensureGroups(slotCount);
        noteEmpty();
    }

    @Override
    void clear() {
        super.clear();
        present = memory().grow(new long[0], present.length);
        ensureGroups(slotCount);
    }

    public List<Axis> axes() {
        return axes;
    }

    public int slotCount() {
        return slotCount;
    }

    /** Marks the groups that have rows. The first is a multiple of 64. */
    void markPresent(int firstGroup, int groupCount, long[] rowCounts) {
        for (int from = 0; from < groupCount; from += Long.SIZE) {
            long bits = 0;
            for (int i = Math.min(groupCount, from + Long.SIZE) - 1; i >= from; i--) {
                bits = bits << 1 | -rowCounts[i] >>> 63;
            }
            present[(firstGroup + from) >>> 6] |= bits;
        }
    }

    void markPresent(int[] groupIds, Selection rows) {
        int[] positions = rows.positions();
        for (int i = 0; i < rows.count(); i++) {
            Bitmaps.set(present, groupIds[positions[i]]);
        }
    }

    /** Adds a table with the same axes to this one, each aggregate on a worker. */
    void absorb(DenseGroups other, StatementContext context) {
        Bitmaps.or(present, other.present, present);
        context.workers()
                .forEach(
                        accumulators().size(),
                        context.cancellation(),
                        aggregate -> GroupSpan.all(other)
                                .forEachBatch((ids, count) ->
                                        accumulator(aggregate).merge(ids, other.accumulator(aggregate), ids, count)));
    }

    /** The values of the first key, if they rise with the id. Its NULL, if any, comes after them. */
    Dictionary.@Nullable Linear leadingKey() {
        return !axes.isEmpty() && axes.getFirst().dictionary() instanceof Dictionary.Linear linear ? linear : null;
    }

    /** The range of a {@link #leadingKey}. */
    Range leadingRange() {
        Dictionary.Linear key = Objects.requireNonNull(leadingKey());
        return new Range(key.base(), key.longAt(key.maxCode()), false);
    }

    /** One stretch of groups, perhaps empty, whose {@link #leadingKey} lies in none of the ranges. */
    GroupSpan apartFrom(List<Range> others) {
        Dictionary.Linear key = Objects.requireNonNull(leadingKey());
        int from = 0;
        int to = key.maxCode() + 1;
        for (Range other : others) {
            Range shared = other.intersect(leadingRange());
            if (!shared.isEmpty()) {
                int first = (int) Long.divideUnsigned(shared.min() - key.base(), key.step());
                int end = (int) Long.divideUnsigned(shared.max() - key.base(), key.step()) + 1;
                if (first - from < to - end) {
                    from = Math.max(from, end);
                } else {
                    to = Math.min(to, first);
                }
            }
        }
        return from < to
                ? new GroupSpan(this, from * Axis.stride(axes, 0), to * Axis.stride(axes, 0))
                : new GroupSpan(this, 0, 0);
    }

    @Override
    int idLimit() {
        return slotCount;
    }

    @Override
    int groupCount() {
        return Arrays.stream(present).mapToInt(Long::bitCount).sum();
    }

    @Override
    int list(int from, int to, int[] ids) {
        int count = 0;
        for (int word = from >>> 6; word < Bitmaps.wordsFor(to); word++) {
            for (long bits = present[word]; bits != 0; bits &= bits - 1) {
                int id = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
                if (id >= from && id < to) {
                    ids[count++] = id;
                }
            }
        }
        return count;
    }

    @Override
    void readKeys(int[] ids, int count, Vector[] keys) {
        Axis.readKeys(axes, ids, count, keys);
    }
}
