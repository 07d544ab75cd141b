package dev.locust.operator.spill;

import dev.locust.batch.Batch;
import dev.locust.batch.Piece;
import dev.locust.plan.Plans;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows that are kept in their order, to be read any number of times: the first in memory, and those beyond the {@link Allowance} on disk. */
public final class HeldRows {
    private final StatementContext context;
    private final MemoryAccount memory;
    private final List<Batch> batches = new ArrayList<>();
    private long heldBytes;
    private @Nullable SpilledRun rest;

    public HeldRows(StatementContext context, MemoryAccount memory) {
        this.context = context;
        this.memory = memory;
    }

    /** The caller must leave the vectors as they are. */
    public void add(Batch rows) {
        long bytes = rows.sizeBytes();
        // Twice, as these rows may stay for the whole query, and are cheaper to spill than a table or a sort.
        if (rest == null && !new Allowance(context).mayKeep(2 * (heldBytes + bytes))) {
            rest = new SpilledRun(context.spill().newFile(memory));
        }
        if (rest != null) {
            rest.append(rows);
        } else if (rows.rowCount() > 0) {
            memory.charge(bytes);
            heldBytes += bytes;
            batches.add(rows);
        }
    }

    public List<Piece> pieces() {
        return rest == null ? Piece.of(batches) : Plans.concat(Piece.of(batches), rest.pieces());
    }
}
