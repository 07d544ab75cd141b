package dev.locust.operator.aggregate.tally;

import dev.locust.batch.Batch;
import dev.locust.batch.IntVector;
import dev.locust.batch.Selection;
import dev.locust.kernel.Bitmaps;
import dev.locust.kernel.Codes;
import dev.locust.kernel.FewGroups;
import dev.locust.runtime.MemoryAccount;

/**
 * The selected rows of a batch, in the form that the kernels want: no gaps. When most rows are selected, the others
 * are sent to a spare slot after the last; when few are, those few are gathered.
 */
public final class TalliedRows {
    private final IntVector groupIds;
    private final int slotCount;
    private final Selection rows;
    private final MemoryAccount memory;
    private final long[] dropped = new long[Batch.WORDS];
    private final int[] scratchIds = new int[Batch.SIZE];
    private final int[] scratchCodes = new int[Batch.SIZE];

    /** Gathering pays below one row in so many. Rows are cheaper in vector lanes, so it pays later there. */
    private final int gatherBelow;

    public TalliedRows(IntVector groupIds, int slotCount, Selection rows, MemoryAccount memory) {
        this.memory = memory;
        this.groupIds = groupIds;
        this.slotCount = slotCount;
        this.rows = rows;
        this.gatherBelow = FewGroups.countsFaster(slotCount + 1) ? 8 : 2;
    }

    int slotCount() {
        return slotCount;
    }

    /** A table for a tally of these rows, charged to their program. */
    int[] newInts(int length) {
        memory.charge((long) Integer.BYTES * length);
        return new int[length];
    }

    long[] newLongs(int length) {
        memory.charge((long) Long.BYTES * length);
        return new long[length];
    }

    Selection selection() {
        return rows;
    }

    IntVector groupIds() {
        return groupIds;
    }

    private boolean gathers() {
        return rows.count() * gatherBelow < rows.rowCount();
    }

    /** The length of {@link #ids} and {@link #codes}. */
    int count() {
        return gathers() ? rows.count() : rows.rowCount();
    }

    int[] ids() {
        if (rows.isAll()) {
            return groupIds.values();
        }
        if (gathers()) {
            Codes.gather(groupIds.values(), rows.positions(), rows.count(), scratchIds);
        } else {
            Bitmaps.not(rows.words(), dropped);
            Codes.replace(groupIds.values(), dropped, slotCount, rows.rowCount(), scratchIds);
        }
        return scratchIds;
    }

    int[] codes(IntVector codes) {
        if (!gathers()) {
            return codes.values();
        }
        Codes.gather(codes.values(), rows.positions(), rows.count(), scratchCodes);
        return scratchCodes;
    }
}
