package dev.locust.write;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.runtime.StatementContext;
import dev.locust.table.ColumnDefinition;
import dev.locust.table.Partition;
import dev.locust.table.Snapshot;
import dev.locust.table.Table;
import dev.locust.type.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** Changes that others see all at once after {@link #commit}, or never. It belongs to one thread at a time. */
public final class Transaction implements AutoCloseable {
    public static final int MAX_COLUMNS = 10_000;

    private final Catalog catalog;
    private final List<Change> changes = new ArrayList<>();
    private final List<TableWriter> writers = new ArrayList<>();
    private final List<Snapshot> lent = new ArrayList<>();
    private Snapshot view;
    private boolean ended;

    Transaction(Catalog catalog, Snapshot start) {
        this.catalog = catalog;
        this.view = start;
    }

    /**
     * The tables as they were at the start, with this transaction's changes so far. The caller may close the snapshot;
     * the end of the transaction does so otherwise.
     */
    public Snapshot snapshot() {
        checkOpen();
        Snapshot snapshot = view.retain();
        lent.add(snapshot);
        return snapshot;
    }

    public Table createTable(String name, List<Field> fields) {
        checkOpen();
        Table table = new Table(name, define(name, fields));
        apply(new Change.Create(table));
        return table;
    }

    private static List<ColumnDefinition> define(String table, List<Field> fields) {
        if (fields.size() > MAX_COLUMNS) {
            throw new LocustException(
                    ErrorCode.TOO_MANY_COLUMNS,
                    String.format(
                            Locale.ROOT,
                            "table \"%s\" would have %,d columns; the limit is %,d",
                            table,
                            fields.size(),
                            MAX_COLUMNS));
        }
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        List<ColumnDefinition> columns = new ArrayList<>();
        for (Field field : fields) {
            if (!names.add(field.name())) {
                throw new LocustException(
                                ErrorCode.DUPLICATE_COLUMN,
                                "column \"" + field.name() + "\" appears twice in table \"" + table + "\"")
                        .withHint("Give each column its own name. Names that differ only in case are the same.");
            }
            columns.add(new ColumnDefinition(columns.size(), field.name(), field.type()));
        }
        return columns;
    }

    public void dropTable(String name) {
        apply(new Change.Drop(existing(name)));
    }

    /** A writer whose rows become part of this transaction when it finishes. */
    public TableWriter writer(String name, StatementContext context) {
        Table table = existing(name);
        TableWriter writer =
                new TableWriter(table.columns(), catalog, context, partitions -> insert(table, partitions));
        writers.add(writer);
        return writer;
    }

    private void insert(Table table, List<Partition> partitions) {
        if (!partitions.isEmpty()) {
            apply(new Change.Insert(table, partitions));
        }
    }

    /** Finishes any open writer and publishes all changes. The transaction is over afterwards, even if this fails. */
    public void commit() {
        checkOpen();
        try {
            writers.forEach(TableWriter::finish);
            catalog.commit(changes);
        } finally {
            close();
        }
    }

    private Table existing(String name) {
        checkOpen();
        Table table = view.table(name);
        if (table == null) {
            throw new LocustException(ErrorCode.UNDEFINED_TABLE, "table \"" + name + "\" does not exist");
        }
        return table;
    }

    private void apply(Change change) {
        Snapshot changed = change.applyTo(view);
        view.close();
        view = changed;
        changes.add(change);
    }

    private void checkOpen() {
        if (ended) {
            throw new LocustException(ErrorCode.INVALID_STATE, "the transaction has ended");
        }
    }

    /** Discards whatever was not committed. */
    @Override
    public void close() {
        ended = true;
        writers.forEach(TableWriter::discard);
        writers.clear();
        changes.clear();
        lent.forEach(Snapshot::close);
        view.close();
    }
}
