package dev.locust.write;

import dev.locust.batch.Vector;
import dev.locust.column.ColumnEncoder;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.MemoryBudget;
import dev.locust.table.ColumnDefinition;
import dev.locust.table.Partition;
import java.lang.foreign.MemorySegment;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gathers the encoded columns of one partition, which several threads may encode at once. */
final class PartitionEncoder implements AutoCloseable {
    private final List<ColumnDefinition> columns;
    private final int rowCount;
    private final MemoryBudget budget;
    private final MemoryAccount account;
    private final MemorySegment[] encoded;

    PartitionEncoder(List<ColumnDefinition> columns, int rowCount, MemoryBudget budget) {
        this.columns = columns;
        this.rowCount = rowCount;
        this.budget = budget;
        this.account = budget.open();
        this.encoded = new MemorySegment[columns.size()];
    }

    void encode(int column, Vector values) {
        long scratchBytes = ColumnEncoder.scratchBytes(values, rowCount);
        account.charge(scratchBytes);
        encoded[column] = ColumnEncoder.encode(columns.get(column).type(), values, rowCount);
        account.charge(encoded[column].byteSize() - scratchBytes);
    }

    /** Once every column is encoded. The caller holds the partition. */
    Partition build(long plainBytes) {
        Map<Integer, MemorySegment> byId = new HashMap<>();
        for (int column = 0; column < encoded.length; column++) {
            byId.put(columns.get(column).id(), encoded[column]);
        }
        return Partition.of(byId, rowCount, plainBytes, budget);
    }

    @Override
    public void close() {
        account.close();
    }
}
