package dev.locust.operator.aggregate;

import dev.locust.batch.Batch;
import dev.locust.batch.BatchSource;
import dev.locust.batch.Vector;
import dev.locust.runtime.MemoryAccount;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads final groups as rows: the keys, then the results of the aggregates. */
final class GroupReader implements BatchSource {
    private final GroupSpan span;
    private final Vector[] keys;
    private final List<Vector> columns = new ArrayList<>();
    private final int[] ids = new int[Batch.SIZE];
    private int next;

    GroupReader(Grouping grouping, GroupSpan span, MemoryAccount memory) {
        this.span = span;
        this.keys = grouping.newKeyVectors(memory);
        this.next = span.from();
        Collections.addAll(columns, keys);
        grouping.aggregates()
                .forEach(call -> columns.add(Vector.of(call.function().type(), Batch.SIZE, memory)));
    }

    @Override
    public @Nullable Batch next() {
        int count = 0;
        while (count == 0) {
            if (next >= span.to()) {
                return null;
            }
            count = span.groups().list(next, Math.min(span.to(), next + Batch.SIZE), ids);
            next += Batch.SIZE;
        }
        span.groups().readKeys(ids, count, keys);
        for (int column = keys.length; column < columns.size(); column++) {
            columns.get(column).reset();
            span.groups().accumulator(column - keys.length).finish(ids, count, columns.get(column));
        }
        return new Batch(columns, count);
    }
}
