package dev.locust.system;

import dev.locust.batch.Batch;
import dev.locust.batch.Vector;
import dev.locust.plan.Plan;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A few rows that no query computes, gathered one by one. */
public final class Listing {
    private final List<Field> fields;
    private final List<Vector> vectors;
    private int rowCount;

    public Listing(Field... fields) {
        this.fields = List.of(fields);
        this.vectors =
                this.fields.stream().map(field -> Vector.of(field.type(), 0)).toList();
    }

    private Listing(List<Field> fields, List<Vector> vectors, int rowCount) {
        this.fields = fields;
        this.vectors = vectors;
        this.rowCount = rowCount;
    }

    public static Field text(String name) {
        return new Field(name, Type.TEXT);
    }

    public static Field count(String name) {
        return new Field(name, Type.BIGINT);
    }

    /** The values are in their stored forms. */
    public void add(@Nullable Object... values) {
        for (int column = 0; column < values.length; column++) {
            vectors.get(column).ensureCapacity(rowCount + 1);
            vectors.get(column).set(rowCount, values[column]);
        }
        rowCount++;
    }

    public Listing withoutLastColumn() {
        int width = fields.size() - 1;
        return new Listing(fields.subList(0, width), vectors.subList(0, width), rowCount);
    }

    public Plan.Values values() {
        return new Plan.Values(fields, new Batch(vectors, rowCount));
    }
}
