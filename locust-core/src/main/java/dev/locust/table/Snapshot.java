package dev.locust.table;

import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One holder's unchanging view of all tables. Every method that returns a snapshot returns one more to close. */
public final class Snapshot implements AutoCloseable {
    private final SortedMap<String, Table> tables;
    private final Holders holders;
    private final AtomicBoolean closed = new AtomicBoolean();

    private Snapshot(SortedMap<String, Table> tables, Holders holders) {
        this.tables = tables;
        this.holders = holders;
    }

    public static Snapshot empty() {
        return holding(Collections.unmodifiableSortedMap(new TreeMap<>(String.CASE_INSENSITIVE_ORDER)));
    }

    private static Snapshot holding(SortedMap<String, Table> tables) {
        tables.values().forEach(Table::retain);
        return new Snapshot(tables, new Holders(() -> tables.values().forEach(Table::release)));
    }

    /** Ignores case. */
    public @Nullable Table table(String name) {
        return tables.get(name);
    }

    /** This snapshot's version of a table, whatever its name here, or null if it has none. */
    public @Nullable Table versionOf(Table table) {
        Table namesake = tables.get(table.name());
        if (namesake != null && namesake.id() == table.id()) {
            return namesake;
        }
        return tables.values().stream()
                .filter(each -> each.id() == table.id())
                .findAny()
                .orElse(null);
    }

    /** In the order of their names. */
    public List<Table> tables() {
        return List.copyOf(tables.values());
    }

    /** The same view for another holder, who may outlive this one. */
    public Snapshot retain() {
        holders.retain();
        return new Snapshot(tables, holders);
    }

    /** A view that has this table, in place of any other of its name. */
    public Snapshot with(Table table) {
        SortedMap<String, Table> changed = new TreeMap<>(tables);
        changed.put(table.name(), table);
        return holding(changed);
    }

    /** As {@link #with}, and gives up the maker's hold on the table. */
    public Snapshot adopting(Table table) {
        try {
            return with(table);
        } finally {
            table.release();
        }
    }

    public Snapshot without(String name) {
        SortedMap<String, Table> changed = new TreeMap<>(tables);
        changed.remove(name);
        return holding(changed);
    }

    /** Closing twice is harmless. */
    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            holders.release();
        }
    }
}
