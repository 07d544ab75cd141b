package dev.locust.batch;

import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Type;
import java.util.List;

/** Gathers copies of rows into one growing batch. */
public final class BatchBuilder {
    private final List<Vector> vectors;
    private int rowCount;

    public BatchBuilder(List<Type> types, int capacity) {
        this(types, capacity, MemoryAccount.NONE);
    }

    public BatchBuilder(List<Type> types, int capacity, MemoryAccount memory) {
        vectors = types.stream().map(type -> Vector.of(type, capacity, memory)).toList();
    }

    public void append(Batch source, int from, int count) {
        for (int column = 0; column < vectors.size(); column++) {
            vectors.get(column).copy(source.vector(column), from, count, rowCount);
        }
        rowCount += count;
    }

    public void append(List<Vector> source, Selection rows) {
        for (int column = 0; column < vectors.size(); column++) {
            vectors.get(column).append(source.get(column), rows, rowCount);
        }
        rowCount += rows.count();
    }

    public void gather(List<Vector> source, int[] positions, int count) {
        for (int column = 0; column < vectors.size(); column++) {
            vectors.get(column).gather(source.get(column), positions, count, rowCount);
        }
        rowCount += count;
    }

    public int rowCount() {
        return rowCount;
    }

    /** The rows so far. They are not copied, so the batch is void after {@link #reset}. */
    public Batch build() {
        return new Batch(vectors, rowCount);
    }

    public void reset() {
        vectors.forEach(Vector::reset);
        rowCount = 0;
    }
}
