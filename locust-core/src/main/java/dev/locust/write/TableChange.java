package dev.locust.write;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.runtime.MemoryBudget;
import dev.locust.table.Addresses;
import dev.locust.table.ColumnDefinition;
import dev.locust.table.NewRows;
import dev.locust.table.Partition;
import dev.locust.table.Schema;
import dev.locust.table.Snapshot;
import dev.locust.table.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A change to one table. It names tables and columns by id and rows by address, so renames and compaction do not disturb it. */
sealed interface TableChange extends Change {
    /** The table as the transaction saw it. */
    Table table();

    record Create(Table table) implements TableChange {}

    record Drop(Table table) implements TableChange {}

    record Alter(Table table, Schema schema) implements TableChange {}

    record Insert(Table table, List<Partition> partitions) implements TableChange {}

    record InsertFew(Table table, NewRows rows) implements TableChange {}

    /** The budget is the statement's, so that a small delete can use the reserve of a full database. */
    record Delete(Table table, Addresses rows, MemoryBudget budget) implements TableChange {}

    /** A delete of the whole partitions of all periods before one. It lapses if the table or its TTL is gone by then. */
    record Expire(Table table, long firstKeptPeriod) implements TableChange {}

    @Override
    default Snapshot applyTo(Snapshot snapshot, Catalog catalog) {
        return switch (this) {
            case Create _ -> {
                checkNameIsFree(snapshot, table().name());
                yield snapshot.with(table());
            }
            case Drop _ -> snapshot.without(versionIn(snapshot).name());
            case Alter alter -> alter(snapshot, alter.schema());
            case Insert insert -> {
                Table version = versionIn(snapshot);
                insert.partitions().forEach(partition -> refuseUnfit(partition.columnUnfitFor(version.schema())));
                yield snapshot.adopting(version.withAppended(insert.partitions()));
            }
            case InsertFew insert -> {
                Table version = versionIn(snapshot);
                refuseUnfit(insert.rows().columnUnfitFor(version.schema()));
                yield snapshot.adopting(FewRows.insert(version, insert.rows(), catalog));
            }
            case Delete delete -> delete(snapshot, delete.rows(), delete.budget());
            case Expire expire -> {
                Table version = snapshot.versionOf(table());
                yield version != null
                                && version.schema()
                                        .organization()
                                        .equals(table().schema().organization())
                        ? snapshot.adopting(version.withPeriodsFrom(expire.firstKeptPeriod()))
                        : snapshot.retain();
            }
        };
    }

    @Override
    default boolean redefines() {
        return this instanceof Create || this instanceof Drop || this instanceof Alter;
    }

    /** Only its own maintenance changes a materialized view. */
    default void requireWritable() {
        if (table().schema().definition() != null && !(this instanceof Create || this instanceof Drop)) {
            throw new LocustException(
                            ErrorCode.WRONG_OBJECT_TYPE, "cannot change materialized view \"" + table().name() + "\"")
                    .withHint("Change the tables that it reads.");
        }
    }

    private void refuseUnfit(@Nullable ColumnDefinition unfit) {
        if (unfit != null) {
            throw conflict(describe(unfit) + " became " + unfit.type() + ", which cannot hold the new values,");
        }
    }

    private String describe(ColumnDefinition column) {
        return "column \"" + column.name() + "\" of \"" + table().name() + "\"";
    }

    private Snapshot alter(Snapshot snapshot, Schema schema) {
        Table version = versionIn(snapshot);
        if (!version.schema().equals(table().schema())) {
            throw conflict("table \"" + table().name() + "\" was altered");
        }
        Transaction.checkColumns(schema);
        checkOrganizingColumns(version, schema);
        for (ColumnDefinition column : schema.columns()) {
            ColumnDefinition old = version.schema().columnWithId(column.id());
            if (old != null && !old.type().equals(column.type()) && !version.canWiden(old, column.type())) {
                throw conflict(describe(old) + " got values that " + column.type() + " cannot hold");
            }
        }
        try (Snapshot others = snapshot.without(version.name())) {
            checkNameIsFree(others, schema.name());
            return others.adopting(version.withSchema(schema));
        }
    }

    private void checkOrganizingColumns(Table version, Schema schema) {
        for (ColumnDefinition old : version.columns()) {
            ColumnDefinition kept = schema.columnWithId(old.id());
            if (schema.organization().names(old.id())
                    && (kept == null || !kept.type().equals(old.type()))) {
                throw new LocustException(
                        ErrorCode.FEATURE_NOT_SUPPORTED,
                        describe(old)
                                + " is in its PARTITION BY or ORDER BY, and cannot be dropped or change its type");
            }
        }
    }

    private Snapshot delete(Snapshot snapshot, Addresses rows, MemoryBudget budget) {
        Table before = versionIn(snapshot);
        Table after = before.withDeleted(rows, budget);
        if (before.rowCount() - after.rowCount() != rows.count()) {
            after.release();
            throw conflict("a row of \"" + table().name() + "\" was updated or deleted");
        }
        return snapshot.adopting(after);
    }

    private Table versionIn(Snapshot snapshot) {
        Table version = snapshot.versionOf(table());
        if (version == null) {
            String fate = snapshot.table(table().name()) == null ? "dropped" : "dropped and created anew";
            throw conflict("table \"" + table().name() + "\" was " + fate);
        }
        return version;
    }

    static void checkNameIsFree(Snapshot snapshot, String name) {
        Table existing = snapshot.table(name);
        if (existing != null) {
            throw new LocustException(ErrorCode.DUPLICATE_TABLE, "table \"" + existing.name() + "\" already exists");
        } else if (snapshot.view(name) != null) {
            throw new LocustException(ErrorCode.DUPLICATE_TABLE, "view \"" + name + "\" already exists");
        }
    }

    static LocustException conflict(String event) {
        return new LocustException(ErrorCode.SERIALIZATION_FAILURE, event + " while this change was being made");
    }
}
