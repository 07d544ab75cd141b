package dev.locust.catalog;

import dev.locust.plan.Plan;
import dev.locust.table.RelationKind;
import dev.locust.table.Snapshot;
import dev.locust.table.Table;
import dev.locust.table.View;
import dev.locust.type.Field;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One snapshot's tables and views, with their oids. It keeps no hold on the snapshot, and any thread may read it. */
public final class PostgresCatalog {
    public static final String DATABASE = "locust";

    /** The one role, whatever name a client signs in with. */
    public static final String OWNER = "locust";

    static final long OWNER_OID = 10;

    private static final long FIRST_TABLE_OID = 16_384;

    /** A view has no id, so its oid comes from its name. Clients keep oids in signed 32-bit integers. */
    private static final long FIRST_VIEW_OID = 1L << 30;

    private final Map<Long, CatalogRelation> byOid = new LinkedHashMap<>();
    private final Map<List<String>, CatalogRelation> byName = new HashMap<>();
    private final Map<String, String> settings;

    /** The settings are what SHOW ALL gives. */
    public PostgresCatalog(Snapshot snapshot, Map<String, String> settings) {
        this.settings = settings;
        for (Namespace schema : Namespace.values()) {
            tablesOf(schema).forEach(table -> add(table.describe(schema)));
        }
        snapshot.tables().forEach(table -> add(describe(table)));
        for (View view : snapshot.views()) {
            long oid = FIRST_VIEW_OID + Math.floorMod(view.name().hashCode(), FIRST_VIEW_OID / 2);
            while (byOid.containsKey(oid)) {
                oid++;
            }
            add(new CatalogRelation(
                    oid, Namespace.PUBLIC, view.name(), RelationKind.VIEW, view.fields(), -1, 0, view.sql()));
        }
    }

    private static CatalogRelation describe(Table table) {
        View definition = table.schema().definition();
        return new CatalogRelation(
                FIRST_TABLE_OID + table.id(),
                Namespace.PUBLIC,
                table.name(),
                RelationKind.of(table),
                table.columns().stream()
                        .map(column -> new Field(column.name(), column.type()))
                        .toList(),
                table.rowCount(),
                table.sizeBytes(),
                definition == null ? null : definition.sql());
    }

    private void add(CatalogRelation relation) {
        byOid.put(relation.oid(), relation);
        byName.put(key(relation.schema(), relation.name()), relation);
    }

    private static List<String> key(Namespace schema, String name) {
        return List.of(schema.name(), name.toLowerCase(Locale.ROOT));
    }

    private static List<CatalogTable<?>> tablesOf(Namespace schema) {
        return switch (schema) {
            case PG_CATALOG -> PgCatalogTables.ALL;
            case INFORMATION_SCHEMA -> InformationSchemaTables.ALL;
            case PUBLIC -> List.of();
        };
    }

    /** The lower-case names of the catalog's own tables in a schema. */
    public static List<String> tableNames(Namespace schema) {
        return tablesOf(schema).stream().map(CatalogTable::name).toList();
    }

    /** The rows of one of the {@link #tableNames}. */
    public Plan.Values read(Namespace schema, String name) {
        return tablesOf(schema).get(tableNames(schema).indexOf(name)).read(this);
    }

    Stream<CatalogRelation> relations() {
        return byOid.values().stream();
    }

    Map<String, String> settings() {
        return settings;
    }

    @Nullable
    CatalogRelation withOid(long oid) {
        return byOid.get(oid);
    }

    /** What a name would mean in FROM. */
    @Nullable
    CatalogRelation named(List<String> parts) {
        String name = parts.getLast();
        if (parts.size() == 1) {
            return byName.getOrDefault(key(Namespace.PUBLIC, name), byName.get(key(Namespace.PG_CATALOG, name)));
        }
        Namespace schema = parts.size() == 2 ? Namespace.named(parts.getFirst()) : null;
        return schema == null ? null : byName.get(key(schema, name));
    }

    /** Whether it needs no schema before its name. */
    boolean isVisible(CatalogRelation relation) {
        return relation.equals(named(List.of(relation.name())));
    }
}
