package dev.locust.operator.aggregate;

import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One worker's groups. A large dense table goes on serving later partitions for as long as their keys fit it. When
 * they move on to other values, as in sorted data, it is kept as it is; otherwise it is folded into the hashed groups.
 * When memory is short, all of them go to the {@link GroupSpill}.
 */
public final class GroupStore {
    /** A smaller table costs less to fold in after each partition than to make wider for the next. */
    private static final int LARGE_TABLE_SLOTS = 4096;

    /** What a slice's tallies take for each slot and aggregate. */
    private static final int TALLY_BYTES = 12;

    /** What a hash table takes for a group besides its states, at its emptiest and while it grows. */
    private static final int HASHED_KEY_BYTES = 64;

    private final Grouping grouping;
    private final GroupSpill spill;
    private final MemoryAccount memory;
    private final HashedGroups hashed;
    private final List<DenseGroups> kept = new ArrayList<>();

    private @Nullable DenseGroups open;
    private @Nullable DenseGroups whole;
    private boolean hasSpilled;

    public GroupStore(Grouping grouping, GroupSpill spill, MemoryAccount parent) {
        this.grouping = grouping;
        this.spill = spill;
        this.memory = parent.child();
        this.hashed = new HashedGroups(grouping, memory);
    }

    public Grouping grouping() {
        return grouping;
    }

    public boolean canSpill() {
        return spill.isAvailable();
    }

    /** How large a slice's dense table may be, with its tallies. Hashed groups can spill a few at a time; slots cannot. */
    public long maxDenseSlots() {
        return spill.headroom().spareBytes()
                / 2
                / (spill.stateBytes() + TALLY_BYTES * (grouping.aggregates().size() + 1L));
    }

    /** How large the {@link #whole(List) whole} table may be. One that was given up is not made again. */
    public long maxWholeSlots() {
        if (whole != null) {
            return grouping.maxWholeSlots();
        }
        return hasSpilled
                ? 0
                : Math.min(grouping.maxWholeSlots(), spill.headroom().spareBytes() / 3 / (spill.stateBytes() + 1));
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

            open = new DenseGroups(grouping, wider == null ? axes : wider, memory);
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

    void endHashedBatch() {
        hashed.endBatch(spill);
    }

    /** Between two slices, spills if memory is short. The tables given out before are void. */
    public void makeRoom() {
        if (isShort(null)) {
            spill(null);
        }
    }

    /** Whether the worker holds more than it leaves free, with what grows by doubling counted twice. */
    boolean isShort(@Nullable DenseGroups inUse) {
        if (!canSpill()) {
            return false;
        }
        long held = heldBytes();
        long pinned = inUse == null ? 0 : inUse.emptyBytes();
        return held - pinned > Math.max(Headroom.MIN_SPILLED_BYTES, pinned / 2)
                && held + hashed.grownBytes() + grownBytes(open) + grownBytes(whole)
                        > spill.headroom().spareBytes();
    }

    private static long grownBytes(@Nullable Groups groups) {
        return groups == null ? 0 : groups.grownBytes();
    }

    long heldBytes() {
        return memory.bytes() - hashed.emptyBytes();
    }

    boolean hasGroups() {
        return hashed.groupCount() > 0 || denseTables().stream().anyMatch(table -> table.groupCount() > 0);
    }

    private List<DenseGroups> denseTables() {
        return Stream.concat(kept.stream(), Stream.of(open, whole).filter(Objects::nonNull))
                .toList();
    }

    /** Moves all groups to disk. The hashed groups and the dense table in use are left empty, and the others void. */
    void spill(@Nullable DenseGroups inUse) {
        for (DenseGroups table : denseTables()) {
            spill.write(table);
            if (table == inUse) {
                table.clear();
            } else {
                table.release();
            }
        }
        kept.clear();
        open = open == inUse ? open : null;
        whole = whole == inUse ? whole : null;
        hashed.addDeferred(spill);
        spill.write(hashed);
        hashed.clear();
        hasSpilled = true;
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
            if (canFold(open)) {
                hashed.absorb(GroupSpan.all(open));
            } else {
                spill.write(open);
            }
            open.release();
        }
        open = null;
    }

    /** Whether the hashed groups have room to take in a table all at once. */
    private boolean canFold(DenseGroups groups) {
        if (!canSpill()) {
            return true;
        }
        long added = 3 * groups.grownBytes() + groups.groupCount() * (3 * spill.stateBytes() + HASHED_KEY_BYTES);
        return added < Headroom.MIN_SPILLED_BYTES
                || added + 2 * hashed.grownBytes() <= spill.headroom().spareBytes();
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
