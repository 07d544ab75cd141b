package dev.locust.api;

import dev.locust.error.LocustException;
import dev.locust.format.Reject;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.MemoryBudget;
import java.util.List;

/** The rows that a session's last reading of files skipped, for {@code system.rejects}. */
final class KeptRejects implements AutoCloseable {
    private static final int OVERHEAD_BYTES = 128;

    private MemoryAccount memory = MemoryAccount.NONE;
    private List<Reject> rows = List.of();

    List<Reject> rows() {
        return rows;
    }

    /** Never fails, since the rows that were not skipped are committed by now. */
    void replace(List<Reject> rejects, MemoryBudget budget) {
        close();
        rows = rejects;
        if (!rejects.isEmpty()) {
            memory = budget.open();
            try {
                memory.charge(rejects.stream()
                        .mapToLong(row -> OVERHEAD_BYTES
                                + row.text().length()
                                + row.error().length())
                        .sum());
            } catch (LocustException _) {
                // They fitted a moment ago, and are on the heap already.
            }
        }
    }

    @Override
    public void close() {
        memory.close();
        rows = List.of();
    }
}
