package dev.locust.catalog;

import dev.locust.batch.Batch;
import dev.locust.batch.Vector;
import dev.locust.plan.Plan;
import dev.locust.table.RelationKind;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The definition of one of the catalog's tables: where its rows come from, and how each column follows from a row. The
 * methods that add columns take one name, or several with spaces between them.
 *
 * @param <R> what a row describes
 */
final class CatalogTable<R> {
    private final String name;
    private final long oid;
    private final Function<PostgresCatalog, Stream<R>> rows;
    private final List<Field> fields = new ArrayList<>();
    private final List<Function<R, @Nullable Object>> values = new ArrayList<>();

    CatalogTable(String name, long oid, Function<PostgresCatalog, Stream<R>> rows) {
        this.name = name;
        this.oid = oid;
        this.rows = rows;
    }

    /** A table of things that Locust does not have, such as indexes. */
    static CatalogTable<String> empty(String name, long oid) {
        return new CatalogTable<>(name, oid, _ -> Stream.empty());
    }

    /** A table of one thing, whose row is that thing's name. */
    static CatalogTable<String> single(String name, long oid, String thing) {
        return new CatalogTable<>(name, oid, _ -> Stream.of(thing));
    }

    CatalogTable<R> text(String names, Function<R, @Nullable Object> value) {
        return add(names, Type.TEXT, row -> Objects.toString(value.apply(row), null));
    }

    CatalogTable<R> text(String names, String value) {
        return add(names, Type.TEXT, _ -> value);
    }

    CatalogTable<R> number(String names, Function<R, @Nullable Long> value) {
        return add(names, Type.BIGINT, value::apply);
    }

    CatalogTable<R> number(String names, long value) {
        return add(names, Type.BIGINT, _ -> value);
    }

    CatalogTable<R> flag(String names, boolean value) {
        return add(names, Type.BOOLEAN, _ -> value ? 1L : 0L);
    }

    CatalogTable<R> nulls(String names, Type type) {
        return add(names, type, _ -> null);
    }

    /** Arrays, which are all NULL. They have the type of a bare NULL, so that they fit wherever a query puts them. */
    CatalogTable<R> arrays(String names) {
        return nulls(names, Type.NULL);
    }

    /** The values are in their stored forms. */
    CatalogTable<R> add(String names, Type type, Function<R, @Nullable Object> value) {
        for (String column : names.split(" ", -1)) {
            fields.add(new Field(column, type));
            values.add(value);
        }
        return this;
    }

    String name() {
        return name;
    }

    CatalogRelation describe(Namespace schema) {
        return new CatalogRelation(oid, schema, name, RelationKind.TABLE, List.copyOf(fields), -1, 0, null);
    }

    Plan.Values read(PostgresCatalog catalog) {
        List<R> all = rows.apply(catalog).toList();
        List<Vector> vectors = new ArrayList<>();
        for (int column = 0; column < fields.size(); column++) {
            Vector vector = Vector.of(fields.get(column).type(), all.size());
            for (int row = 0; row < all.size(); row++) {
                vector.set(row, values.get(column).apply(all.get(row)));
            }
            vectors.add(vector);
        }
        return new Plan.Values(List.copyOf(fields), new Batch(List.copyOf(vectors), all.size()));
    }
}
