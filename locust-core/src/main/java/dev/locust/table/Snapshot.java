package dev.locust.table;

import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One holder's unchanging state of all tables and views. Every method that returns a snapshot returns one more to close. */
public final class Snapshot implements AutoCloseable {
    private final SortedMap<String, Table> tables;
    private final SortedMap<String, View> views;
    private final Holders holders;
    private final AtomicBoolean closed = new AtomicBoolean();

    private Snapshot(SortedMap<String, Table> tables, SortedMap<String, View> views, Holders holders) {
        this.tables = tables;
        this.views = views;
        this.holders = holders;
    }

    public static Snapshot empty() {
        return of(List.of(), List.of());
    }

    /** The caller keeps its holds on the tables. */
    public static Snapshot of(Collection<Table> tables, Collection<View> views) {
        SortedMap<String, Table> tablesByName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        SortedMap<String, View> viewsByName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        tables.forEach(table -> tablesByName.put(table.name(), table));
        views.forEach(view -> viewsByName.put(view.name(), view));
        return holding(tablesByName, viewsByName);
    }

    private static Snapshot holding(SortedMap<String, Table> tables, SortedMap<String, View> views) {
        tables.values().forEach(Table::retain);
        return new Snapshot(tables, views, new Holders(() -> tables.values().forEach(Table::release)));
    }

    /** Ignores case. */
    public @Nullable Table table(String name) {
        return tables.get(name);
    }

    /** This snapshot's version of a table, whatever its name here, or null if it has none. */
    public @Nullable Table versionOf(Table table) {
        Table namesake = tables.get(table.name());
        return namesake != null && namesake.id() == table.id() ? namesake : tableWithId(table.id());
    }

    public @Nullable Table tableWithId(long id) {
        for (Table table : tables.values()) {
            if (table.id() == id) {
                return table;
            }
        }
        return null;
    }

    /** In the order of their names. */
    public List<Table> tables() {
        return List.copyOf(tables.values());
    }

    /** Ignores case. No table has the name of a view. */
    public @Nullable View view(String name) {
        return views.get(name);
    }

    /** In the order of their names. */
    public List<View> views() {
        return List.copyOf(views.values());
    }

    /** The same state for another holder, who may outlive this one. */
    public Snapshot retain() {
        holders.retain();
        return new Snapshot(tables, views, holders);
    }

    /** A snapshot that has this table, in place of any other of its name. */
    public Snapshot with(Table table) {
        SortedMap<String, Table> changed = new TreeMap<>(tables);
        changed.put(table.name(), table);
        return holding(changed, views);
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
        return holding(changed, views);
    }

    /** A snapshot in which the name is that of the given view, or of none. */
    public Snapshot withView(String name, @Nullable View view) {
        SortedMap<String, View> changed = new TreeMap<>(views);
        changed.remove(name);
        if (view != null) {
            changed.put(name, view);
        }
        return holding(tables, changed);
    }

    /** Closing twice is harmless. */
    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            holders.release();
        }
    }
}
