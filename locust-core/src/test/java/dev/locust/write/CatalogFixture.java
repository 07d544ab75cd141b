package dev.locust.write;

import dev.locust.batch.Batch;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.column.Columns;
import dev.locust.kernel.Bitmaps;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryBudget;
import dev.locust.runtime.Progress;
import dev.locust.runtime.StatementContext;
import dev.locust.runtime.WorkerPool;
import dev.locust.table.ColumnDefinition;
import dev.locust.table.Partition;
import dev.locust.table.Snapshot;
import dev.locust.table.Table;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** A catalog with one empty table, {@code t (id BIGINT, name TEXT)}. */
final class CatalogFixture implements AutoCloseable {
    static final List<Field> FIELDS = List.of(new Field("id", Type.BIGINT), new Field("name", Type.TEXT));

    final MemoryBudget budget;
    final Catalog catalog;
    private final WorkerPool workers = new WorkerPool(2);

    CatalogFixture(int partitionRows) {
        this(partitionRows, Long.MAX_VALUE);
    }

    CatalogFixture(int partitionRows, long memoryLimit) {
        budget = new MemoryBudget(memoryLimit);
        catalog = new Catalog(budget, partitionRows);
        try (Transaction transaction = catalog.begin()) {
            transaction.createTable("t", FIELDS);
            transaction.commit();
        }
    }

    StatementContext context() {
        return new StatementContext(workers, budget, Batch.SIZE, new Cancellation(), new Progress());
    }

    static String nameOf(int id) {
        return id % 5 == 0 ? null : "name " + id;
    }

    static Batch rows(int firstId, int count) {
        return rows(firstId, count, CatalogFixture::nameOf);
    }

    static Batch rows(int firstId, int count, IntFunction<String> names) {
        Batch batch = new Batch(List.of(Vector.of(Type.BIGINT, count), Vector.of(Type.TEXT, count)), count);
        for (int row = 0; row < count; row++) {
            batch.vector(0).set(row, (long) firstId + row);
            batch.vector(1).set(row, names.apply(firstId + row));
        }
        return batch;
    }

    void write(Transaction transaction, Batch rows) {
        TableWriter writer = transaction.writer("t", context());
        writer.append(rows);
        writer.finish();
    }

    void insert(Batch rows) {
        try (Transaction transaction = catalog.begin()) {
            write(transaction, rows);
            transaction.commit();
        }
    }

    void drop() {
        try (Transaction transaction = catalog.begin()) {
            transaction.dropTable("t");
            transaction.commit();
        }
    }

    List<Integer> partitionSizes() {
        try (Snapshot snapshot = catalog.snapshot()) {
            return snapshot.table("t").partitions().stream()
                    .map(Partition::rowCount)
                    .toList();
        }
    }

    List<Object> values(String column) {
        try (Snapshot snapshot = catalog.snapshot()) {
            return valuesIn(snapshot, column);
        }
    }

    static List<Object> valuesIn(Snapshot snapshot, String name) {
        Table table = snapshot.table("t");
        ColumnDefinition column = table.columns().stream()
                .filter(definition -> definition.name().equals(name))
                .findAny()
                .orElse(ColumnDefinition.ROWID);
        List<Object> values = new ArrayList<>();
        Selection live = new Selection();
        for (Partition partition : table.partitions()) {
            Vector vector = Vector.of(column.type(), 0);
            Columns.decode(partition.column(column), vector, 0);
            for (int row = 0; row < partition.rowCount(); row++) {
                live.selectAll(Batch.SIZE);
                partition.deletions().dropFrom(live, row / Batch.SIZE);
                if (Bitmaps.get(live.words(), row % Batch.SIZE)) {
                    values.add(vector.get(row));
                }
            }
        }
        return values;
    }

    @Override
    public void close() {
        catalog.close();
        workers.close();
    }
}
