package dev.locust.operator.scan;

import dev.locust.operator.Operator;
import dev.locust.table.Deletions;

/** Drops a partition's deleted rows. It runs first, so that no other operator meets them. */
public record DropDeleted(Cursor cursor, Deletions deletions) implements Operator {
    @Override
    public void run() {
        deletions.dropFrom(cursor.rows(), cursor.block());
    }
}
