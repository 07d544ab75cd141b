package dev.locust.catalog;

import dev.locust.table.RelationKind;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table or view, as a row of {@code pg_class} describes it.
 *
 * @param rowCount -1 where no rows are stored
 * @param query the text of a view of either kind
 */
record CatalogRelation(
        long oid,
        Namespace schema,
        String name,
        RelationKind kind,
        List<Field> fields,
        long rowCount,
        long sizeBytes,
        @Nullable String query) {
    /** A column, whose position counts from 1. */
    record Attribute(CatalogRelation relation, long position, String name, Type type) {
        PostgresType postgresType() {
            return PostgresType.of(type);
        }
    }

    Stream<Attribute> attributes() {
        return IntStream.range(0, fields.size())
                .mapToObj(index -> new Attribute(
                        this,
                        index + 1,
                        fields.get(index).name(),
                        fields.get(index).type()));
    }

    String kindLetter() {
        return switch (kind) {
            case TABLE -> "r";
            case VIEW -> "v";
            case MATERIALIZED_VIEW -> "m";
        };
    }

    /** As {@code pg_get_viewdef} ends it. */
    @Nullable
    String definition() {
        return query == null ? null : query + ";";
    }
}
