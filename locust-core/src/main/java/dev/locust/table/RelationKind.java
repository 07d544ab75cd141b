package dev.locust.table;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a name in a snapshot can stand for. */
public enum RelationKind {
    TABLE,
    VIEW,
    MATERIALIZED_VIEW;

    /** Null if nothing has the name. */
    public static @Nullable RelationKind of(Snapshot snapshot, String name) {
        Table table = snapshot.table(name);
        return table != null ? of(table) : snapshot.view(name) != null ? VIEW : null;
    }

    public static RelationKind of(Table table) {
        return table.schema().definition() == null ? TABLE : MATERIALIZED_VIEW;
    }

    /** As in a statement. */
    public String keywords() {
        return name().replace('_', ' ');
    }

    /** As in a sentence. */
    public String noun() {
        return keywords().toLowerCase(Locale.ROOT);
    }
}
