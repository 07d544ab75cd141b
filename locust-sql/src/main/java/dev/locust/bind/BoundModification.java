package dev.locust.bind;

import dev.locust.plan.Plan;
import dev.locust.table.Schema;
import dev.locust.table.Table;

/** A change to the rows or columns that a table already has. */
public sealed interface BoundModification extends BoundStatement {
    /** The plan yields the addresses of the rows. */
    record Delete(Table table, Plan rows) implements BoundModification {}

    /** The plan yields each row's address, the new value of every column, and its rowid. */
    record Update(Table table, Plan rows) implements BoundModification {}

    /** TRUNCATE, or DELETE without WHERE. */
    record DeleteAll(String command, Table table) implements BoundModification {}

    record Alter(Table table, Schema schema) implements BoundModification {}

    /** An ALTER TABLE that its IF EXISTS or IF NOT EXISTS turns into nothing. */
    record SkippedAlter() implements BoundModification {}
}
