package dev.locust.operator.window;

import dev.locust.batch.Batch;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.operator.hash.KeyColumn;
import dev.locust.operator.hash.KeyTable;
import dev.locust.operator.join.BuildColumn;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The different keys of one or two inputs, numbered. */
public final class Partitions {
    private final List<KeyColumn> columns;
    private final KeyTable keys;

    public Partitions(List<KeyColumn> columns, MemoryAccount memory) {
        this.columns = columns;
        this.keys = new KeyTable(columns, memory);
    }

    /** A table for one worker's own numbers. */
    public KeyTable newLocalTable(MemoryAccount memory) {
        return new KeyTable(columns, memory);
    }

    /** Adds a worker's keys, and returns the number here of each. */
    public int[] absorb(KeyTable local, MemoryAccount memory, Cancellation cancellation) {
        return addAll(local, keys, memory, cancellation);
    }

    /** A worker's table that starts with the keys so far, under the same numbers. */
    public KeyTable newCopy(MemoryAccount memory) {
        KeyTable copy = newLocalTable(memory);
        addAll(keys, copy, memory, new Cancellation());
        return copy;
    }

    private int[] addAll(KeyTable source, KeyTable target, MemoryAccount memory, Cancellation cancellation) {
        int[] numbers = memory.grow(new int[0], source.size());
        Vector[] batch = columns.stream()
                .map(column -> Vector.of(column.type(), Batch.SIZE))
                .toArray(Vector[]::new);
        Selection rows = new Selection();
        int[] ids = new int[Batch.SIZE];
        for (int from = 0; from < numbers.length; from += Batch.SIZE) {
            cancellation.check();
            rows.selectAll(Math.min(Batch.SIZE, numbers.length - from));
            for (int i = 0; i < rows.count(); i++) {
                ids[i] = from + i;
            }
            for (int column = 0; column < batch.length; column++) {
                source.read(column, ids, rows.count(), batch[column]);
            }
            target.findOrAdd(batch, rows, ids);
            System.arraycopy(ids, 0, numbers, from, rows.count());
        }
        return numbers;
    }

    /** With no key there is one. */
    public int count() {
        return columns.isEmpty() ? 1 : keys.size();
    }

    List<Type> types() {
        return columns.stream().map(KeyColumn::type).toList();
    }

    void read(int column, int[] partitions, int count, Vector out) {
        keys.read(column, partitions, count, out);
    }

    /** The keys, with a row for each partition. */
    public List<BuildColumn> asColumns(MemoryAccount memory) {
        List<BuildColumn> all = new ArrayList<>();
        for (Type type : types()) {
            Vector values = Vector.of(type, count() + 1, memory);
            Vector batch = Vector.of(type, Batch.SIZE);
            for (int from = 0; from < count(); from += Batch.SIZE) {
                int[] ids = IntStream.range(from, Math.min(count(), from + Batch.SIZE))
                        .toArray();
                keys.read(all.size(), ids, ids.length, batch);
                values.copy(batch, 0, ids.length, from);
            }
            all.add(new BuildColumn(type, values, null, values.range(count())));
        }
        return all;
    }
}
