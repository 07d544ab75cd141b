package dev.locust.operator.aggregate.tally;

import dev.locust.batch.Batch;
import dev.locust.batch.Dictionary;
import dev.locust.batch.IntVector;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.function.aggregate.Accumulator;
import dev.locust.kernel.FewGroups;
import dev.locust.kernel.Scatters;
import dev.locust.operator.Operator;
import dev.locust.type.Type;
import java.util.Arrays;
import java.util.function.Supplier;

/** Finds each group's least or greatest code of an ordered dictionary. A minimum is the maximum of the inverted codes. */
public final class DenseExtreme implements Operator {
    private static final int NONE = Integer.MIN_VALUE;

    private final TalliedRows rows;
    private final IntVector codes;
    private final int flip;
    private final int[] table;

    /** The codes have {@link #neutralCode} at the NULL rows. */
    public DenseExtreme(TalliedRows rows, IntVector codes, boolean largest) {
        this.rows = rows;
        this.codes = codes;
        this.flip = largest ? 0 : -1;
        this.table = rows.newInts(rows.slotCount() + 1);
        Arrays.fill(table, NONE);
    }

    /** A number that is no code, and beats none. */
    public static int neutralCode(boolean largest) {
        return largest ? NONE : ~NONE;
    }

    @Override
    public void run() {
        if (rows.slotCount() == 1 && rows.selection().isAll()) {
            table[0] = Math.max(table[0], FewGroups.max(codes.values(), flip, rows.count()));
        } else {
            Scatters.max(rows.ids(), rows.codes(codes), flip, rows.count(), table);
        }
    }

    /** Decodes each group's extreme, and offers it to the aggregate's state. */
    public record AddExtremes(DenseExtreme extremes, Dictionary dictionary, Type type, Supplier<Accumulator> state)
            implements Operator {
        @Override
        public void run() {
            int slotCount = extremes.rows.slotCount();
            int[] groupIds = new int[Batch.SIZE];
            int[] codes = new int[Batch.SIZE];
            Vector[] values = {Vector.of(type, Batch.SIZE)};
            Selection found = new Selection();
            for (int slot = 0; slot < slotCount; ) {
                int count = 0;
                for (; slot < slotCount && count < Batch.SIZE; slot++) {
                    if (extremes.table[slot] != NONE) {
                        groupIds[count] = slot;
                        codes[count++] = extremes.table[slot] ^ extremes.flip;
                    }
                }
                values[0].reset();
                dictionary.decode(codes, count, values[0]);
                found.selectAll(count);
                state.get().add(groupIds, values, found);
            }
        }
    }
}
