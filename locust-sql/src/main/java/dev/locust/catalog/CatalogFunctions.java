package dev.locust.catalog;

import static dev.locust.type.Type.BIGINT;
import static dev.locust.type.Type.BOOLEAN;
import static dev.locust.type.Type.TEXT;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.type.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The registry of the functions about the catalog. Those whose names start with {@code $} stand behind some syntax. */
public final class CatalogFunctions {
    private static final Map<String, Function<PostgresCatalog, CatalogFunction>> ALL = new HashMap<>();
    private static final List<String> SIZE_UNITS = List.of("bytes", "kB", "MB", "GB", "TB", "PB");

    @FunctionalInterface
    private interface Body {
        @Nullable
        Object apply(PostgresCatalog catalog, List<Object> arguments);
    }

    static {
        defineServer();
        defineRelations();
        defineAbsentFeatures();
        defineNames();
    }

    private CatalogFunctions() {}

    public static boolean exists(String name) {
        return ALL.containsKey(name);
    }

    /** One that {@link #exists}. */
    public static CatalogFunction resolve(String name, PostgresCatalog catalog) {
        return Objects.requireNonNull(ALL.get(name)).apply(catalog);
    }

    /** The names have spaces between them. */
    private static void define(String names, Type type, List<Type> parameters, int required, Body body) {
        for (String name : names.split(" ", -1)) {
            ALL.put(
                    name,
                    catalog -> new CatalogFunction(
                            name, type, parameters, required, arguments -> body.apply(catalog, arguments)));
        }
    }

    private static void constant(String names, Type type, Object value) {
        define(names, type, List.of(), 0, (_, _) -> value);
    }

    private static void ofOid(String names, Type type, BiFunction<PostgresCatalog, Long, @Nullable Object> body) {
        define(
                names,
                type,
                List.of(BIGINT),
                1,
                (catalog, arguments) -> body.apply(catalog, (Long) arguments.getFirst()));
    }

    private static void ofText(String names, Type type, BiFunction<PostgresCatalog, String, @Nullable Object> body) {
        define(
                names,
                type,
                List.of(TEXT),
                1,
                (catalog, arguments) -> body.apply(catalog, (String) arguments.getFirst()));
    }

    /** NULL for an oid that no relation has. */
    private static Body ofRelation(BiFunction<PostgresCatalog, CatalogRelation, @Nullable Object> body) {
        return (catalog, arguments) -> {
            CatalogRelation relation = catalog.withOid((Long) arguments.getFirst());
            return relation == null ? null : body.apply(catalog, relation);
        };
    }

    private static void defineServer() {
        constant("current_database current_catalog", TEXT, PostgresCatalog.DATABASE);
        constant("current_user session_user current_role user", TEXT, PostgresCatalog.OWNER);
        constant("current_schema", TEXT, Namespace.PUBLIC.toString());
        constant("pg_is_in_recovery", BOOLEAN, false);
        define(
                "version",
                TEXT,
                List.of(),
                0,
                (catalog, _) -> "PostgreSQL " + catalog.settings().get("server_version") + " on Locust");
        define("current_setting", TEXT, List.of(TEXT, BOOLEAN), 1, CatalogFunctions::setting);
        ofOid(
                "pg_get_userbyid",
                TEXT,
                (_, oid) -> oid == PostgresCatalog.OWNER_OID ? PostgresCatalog.OWNER : "unknown (OID=" + oid + ")");
        ofOid("pg_encoding_to_char", TEXT, (_, encoding) -> {
            if (encoding != PgCatalogTables.UTF8) {
                throw new LocustException(
                        ErrorCode.FEATURE_NOT_SUPPORTED, "the only encoding is UTF8, whose number is 6");
            }
            return "UTF8";
        });
        ofOid("pg_size_pretty", TEXT, (_, bytes) -> prettySize(bytes));
        ofText("pg_database_size", BIGINT, (catalog, name) -> {
            if (!name.equals(PostgresCatalog.DATABASE)) {
                throw ObjectNames.missing("database", name);
            }
            return catalog.relations().mapToLong(CatalogRelation::sizeBytes).sum();
        });
    }

    private static void defineRelations() {
        define("pg_table_is_visible", BOOLEAN, List.of(BIGINT), 1, ofRelation(PostgresCatalog::isVisible));
        define("pg_relation_is_publishable", BOOLEAN, List.of(BIGINT), 1, ofRelation((_, _) -> false));
        define("pg_get_viewdef", TEXT, List.of(BIGINT, BOOLEAN), 1, ofRelation((_, view) -> view.definition()));
        define(
                "pg_table_size pg_relation_size pg_total_relation_size",
                BIGINT,
                List.of(BIGINT),
                1,
                ofRelation((_, table) -> table.sizeBytes()));
        define("pg_indexes_size", BIGINT, List.of(BIGINT), 1, ofRelation((_, _) -> 0L));
        ofOid("pg_type_is_visible", BOOLEAN, (_, oid) -> PostgresType.withOid(oid) == null ? null : true);
        define("format_type", TEXT, List.of(BIGINT, BIGINT), 2, (_, arguments) -> {
            long oid = (Long) arguments.getFirst();
            PostgresType type = PostgresType.withOid(oid);
            return type != null ? type.format((Long) arguments.getLast()) : oid == 0 ? "-" : "???";
        });
    }

    /** There are no comments, defaults, indexes, constraints or stored functions, and PostgreSQL describes what does not exist as NULL. */
    private static void defineAbsentFeatures() {
        Body nothing = (_, _) -> null;
        define("obj_description shobj_description", TEXT, List.of(BIGINT, TEXT), 1, nothing);
        define("col_description", TEXT, List.of(BIGINT, BIGINT), 2, nothing);
        define("pg_get_expr", TEXT, List.of(TEXT, BIGINT, BOOLEAN), 2, nothing);
        define("pg_get_indexdef", TEXT, List.of(BIGINT, BIGINT, BOOLEAN), 1, nothing);
        define("pg_get_constraintdef", TEXT, List.of(BIGINT, BOOLEAN), 1, nothing);
        define("pg_get_partkeydef pg_get_statisticsobjdef_columns", TEXT, List.of(BIGINT), 1, nothing);
        define("pg_get_function_result pg_get_function_arguments", TEXT, List.of(BIGINT), 1, nothing);
        define("pg_function_is_visible", BOOLEAN, List.of(BIGINT), 1, nothing);
        define("pg_get_serial_sequence", TEXT, List.of(TEXT, TEXT), 2, nothing);
    }

    private static void defineNames() {
        ofText("quote_ident", TEXT, (_, name) -> Identifiers.quote(name));
        ofText("to_regclass", TEXT, (catalog, name) -> {
            CatalogRelation relation = catalog.named(Identifiers.parse(name));
            return relation == null ? null : ObjectNames.REGCLASS.nameOf(catalog, relation.oid());
        });
        for (ObjectNames kind : ObjectNames.values()) {
            String type = kind.name().toLowerCase(Locale.ROOT);
            ofText("$" + type + "_oid", BIGINT, kind::oidOf);
            ofOid("$" + type + "_name", TEXT, kind::nameOf);
        }
        define("$element", TEXT, List.of(TEXT, BIGINT), 2, (_, arguments) -> {
            List<@Nullable String> elements = ArrayText.parse((String) arguments.getFirst());
            long index = (Long) arguments.getLast();
            return index < 1 || index > elements.size() ? null : elements.get((int) index - 1);
        });
        ofText("$field", BIGINT, (_, _) -> {
            throw new LocustException(ErrorCode.DATATYPE_MISMATCH, "a TEXT has no fields");
        });
    }

    private static @Nullable String setting(PostgresCatalog catalog, List<Object> arguments) {
        String name = (String) arguments.getFirst();
        String value = catalog.settings().get(name);
        if (value == null && !arguments.getLast().equals(1L)) {
            throw ObjectNames.missing("setting", name);
        }
        return value;
    }

    /** In the first unit that needs fewer than 10,240, rounded half away from zero. */
    private static String prettySize(long bytes) {
        if (bytes > -10_240 && bytes < 10_240) {
            return bytes + " " + SIZE_UNITS.getFirst();
        }
        long halves = bytes / 512;
        int unit = 1;
        for (; Math.abs(halves) >= 2 * 10_240 - 1 && unit < SIZE_UNITS.size() - 1; unit++) {
            halves /= 1024;
        }
        return (halves + Long.signum(halves)) / 2 + " " + SIZE_UNITS.get(unit);
    }
}
