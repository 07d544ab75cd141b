package dev.locust.catalog;

import static dev.locust.catalog.CatalogTable.empty;
import static dev.locust.catalog.PostgresCatalog.DATABASE;
import static dev.locust.type.Type.BIGINT;
import static dev.locust.type.Type.TEXT;

import dev.locust.catalog.CatalogRelation.Attribute;
import dev.locust.table.RelationKind;
import dev.locust.type.Type;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables of {@code information_schema}. */
final class InformationSchemaTables {
    private static final String CONSTRAINT = "constraint_catalog constraint_schema constraint_name";
    private static final String TABLE = "table_catalog table_schema table_name";

    static final List<CatalogTable<?>> ALL = List.of(
            new CatalogTable<>("schemata", 13_001, _ -> Stream.of(Namespace.values()))
                    .text("catalog_name", DATABASE)
                    .text("schema_name", Namespace::toString)
                    .text("schema_owner", PostgresCatalog.OWNER),
            named(new CatalogTable<>("tables", 13_002, PostgresCatalog::relations), relation -> relation)
                    .text("table_type", relation -> relation.kind() == RelationKind.TABLE ? "BASE TABLE" : "VIEW")
                    .text("is_insertable_into", InformationSchemaTables::isWritable)
                    .text("is_typed", "NO"),
            named(
                            new CatalogTable<>(
                                    "views",
                                    13_003,
                                    catalog -> catalog.relations().filter(relation -> relation.query() != null)),
                            relation -> relation)
                    .text("view_definition", CatalogRelation::definition)
                    .text("check_option", "NONE")
                    .text("is_updatable is_insertable_into", "NO"),
            columns(),
            empty("table_constraints", 13_005)
                    .nulls(CONSTRAINT + " " + TABLE + " constraint_type is_deferrable initially_deferred", TEXT),
            empty("key_column_usage", 13_006)
                    .nulls(CONSTRAINT + " " + TABLE + " column_name", TEXT)
                    .nulls("ordinal_position position_in_unique_constraint", BIGINT),
            empty("constraint_column_usage", 13_007).nulls(TABLE + " column_name " + CONSTRAINT, TEXT),
            empty("referential_constraints", 13_008)
                    .nulls(
                            CONSTRAINT + " unique_constraint_catalog unique_constraint_schema unique_constraint_name",
                            TEXT)
                    .nulls("match_option update_rule delete_rule", TEXT));

    private InformationSchemaTables() {}

    private static CatalogTable<Attribute> columns() {
        return named(
                        new CatalogTable<>(
                                "columns",
                                13_004,
                                catalog -> catalog.relations().flatMap(CatalogRelation::attributes)),
                        Attribute::relation)
                .text("column_name", Attribute::name)
                .number("ordinal_position", Attribute::position)
                .nulls("column_default", TEXT)
                .text("is_nullable", "YES")
                .text("data_type", column -> column.postgresType().sqlName())
                .nulls("character_maximum_length character_octet_length", BIGINT)
                .number("numeric_precision", column -> precision(column.type()))
                .number("numeric_precision_radix", column -> radix(column.type()))
                .number("numeric_scale", column -> scale(column.type()))
                .number("datetime_precision", column -> fractionDigits(column.type()))
                .nulls("interval_type character_set_name collation_name domain_catalog domain_schema domain_name", TEXT)
                .text("udt_catalog", DATABASE)
                .text("udt_schema", Namespace.PG_CATALOG.toString())
                .text("udt_name", column -> column.postgresType().typeName())
                .text("is_identity", "NO")
                .nulls("identity_generation", TEXT)
                .text("is_generated", "NEVER")
                .nulls("generation_expression", TEXT)
                .text("is_updatable", column -> isWritable(column.relation()));
    }

    private static <R> CatalogTable<R> named(CatalogTable<R> table, Function<R, CatalogRelation> relation) {
        return table.text("table_catalog", DATABASE)
                .text("table_schema", row -> relation.apply(row).schema())
                .text("table_name", row -> relation.apply(row).name());
    }

    private static String isWritable(CatalogRelation relation) {
        return relation.kind() == RelationKind.TABLE && relation.schema() == Namespace.PUBLIC ? "YES" : "NO";
    }

    private static @Nullable Long precision(Type type) {
        return switch (type.kind()) {
            case BIGINT -> 64L;
            case DOUBLE -> 53L;
            case DECIMAL -> (long) type.precision();
            default -> null;
        };
    }

    private static @Nullable Long radix(Type type) {
        return switch (type.kind()) {
            case BIGINT, DOUBLE -> 2L;
            case DECIMAL -> 10L;
            default -> null;
        };
    }

    private static @Nullable Long scale(Type type) {
        return switch (type.kind()) {
            case BIGINT, DECIMAL -> (long) type.scale();
            default -> null;
        };
    }

    private static @Nullable Long fractionDigits(Type type) {
        return switch (type.kind()) {
            case DATE -> 0L;
            case TIMESTAMP, INTERVAL -> 6L;
            case TIMESTAMP_NANOS -> 9L;
            default -> null;
        };
    }
}
