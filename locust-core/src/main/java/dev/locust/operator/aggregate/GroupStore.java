package dev.locust.operator.aggregate;

import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Range;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One worker's groups. A large dense table goes on serving later partitions for as long as their keys fit it. When
 * they move on to other values, as in sorted data, it is kept as it is; otherwise it is folded into the hashed groups.
 */
public final class GroupStore {
    /** A smaller table costs less to fold in after each partition than to make wider for the next. */
    private static final int LARGE_TABLE_SLOTS = 4096;

    private final Grouping grouping;
    private final MemoryAccount memory;
    private final HashedGroups hashed;
    private final List<DenseGroups> kept = new ArrayList<>();
    private MemoryAccount openMemory = MemoryAccount.NONE;
    private @Nullable DenseGroups open;
    private @Nullable DenseGroups whole;

    public GroupStore(Grouping grouping, MemoryAccount memory) {
        this.grouping = grouping;
        this.memory = memory;
        this.hashed = new HashedGroups(grouping, memory);
    }

    public Grouping grouping() {
        return grouping;
    }

    /** The dense table over the keys' whole ranges. Every caller gives the same axes. */
    public DenseGroups whole(List<Axis> axes) {
        if (whole == null) {
            whole = new DenseGroups(grouping, axes, memory);
        }
        return whole;
    }

    @Nullable
    DenseGroups whole() {
        return whole;
    }

    public HashedGroups hashed() {
        return hashed;
    }

    /** A dense table whose axes hold the given ones. The table given out before is void. */
    public DenseGroups dense(List<Axis> axes) {
        List<Axis> wider = open == null || open.slotCount() < LARGE_TABLE_SLOTS ? null : union(open.axes(), axes);
        if (wider != null && Axis.slotCount(wider) > Axis.slotCount(axes) * 3 / 2) {
            wider = null;
        }
        if (open == null || !open.axes().equals(wider)) {
            close(wider == null);
            openMemory = memory.child();
            open = new DenseGroups(grouping, wider == null ? axes : wider, openMemory);
        }
        return open;
    }

    private static @Nullable List<Axis> union(List<Axis> left, List<Axis> right) {
        List<Axis> both = new ArrayList<>();
        for (int i = 0; i < left.size(); i++) {
            Axis axis = left.get(i).union(right.get(i));
            if (axis == null) {
                return null;
            }
            both.add(axis);
        }
        return both;
    }

    /** Ends the worker's input. */
    public void finish() {
        close(true);
        DeferredRows deferred = hashed.deferred();
        if (deferred != null) {
            deferred.seal();
        }
    }

    private void close(boolean mayKeep) {
        if (open == null) {
            return;
        }
        if (mayKeep && open.slotCount() >= LARGE_TABLE_SLOTS && standsApart(open)) {
            kept.add(open);

        } else {
            hashed.absorb(GroupSpan.all(open));
            openMemory.close();
        }
        open = null;
    }

    /** Whether at most an eighth of the table's first key overlaps that of the tables kept so far. */
    private boolean standsApart(DenseGroups groups) {
        // Two slots can hold one group if a computed dictionary repeats an entry, and only hashing merges those.
        if (groups.leadingKey() == null
                || !groups.axes().stream().allMatch(axis -> axis.dictionary().isOrdered())) {
            return false;
        }
        List<Range> others = kept.stream().map(DenseGroups::leadingRange).toList();
        return groups.apartFrom(others).length() >= groups.slotCount() / 8 * 7;
    }

    List<DenseGroups> kept() {
        return kept;
    }
}
