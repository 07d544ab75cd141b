package dev.locust.api;

import dev.locust.batch.Batch;
import dev.locust.batch.Vector;
import dev.locust.runtime.StatementContext;
import dev.locust.type.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A few rows that no query computes, gathered one by one. */
final class Listing {
    private final List<Field> fields;
    private final List<Vector> vectors;
    private int rowCount;

    Listing(Field... fields) {
        this.fields = List.of(fields);
        this.vectors =
                this.fields.stream().map(field -> Vector.of(field.type(), 0)).toList();
    }

    /** The values are in their stored forms. */
    void add(@Nullable Object... values) {
        for (int column = 0; column < values.length; column++) {
            vectors.get(column).ensureCapacity(rowCount + 1);
            vectors.get(column).set(rowCount, values[column]);
        }
        rowCount++;
    }

    Result toResult(LocalResult.Summary summary, StatementContext context) {
        List<Batch> batches = rowCount == 0 ? List.of() : List.of(new Batch(vectors, rowCount));
        return new LocalResult(fields, Streams.of(batches), summary, context);
    }
}
