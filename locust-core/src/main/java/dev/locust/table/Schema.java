package dev.locust.table;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A table's name, columns and organization. */
public final class Schema {
    private final String name;
    private final List<ColumnDefinition> columns;

    /** Above the id of every column that the table has ever had. */
    private final int nextColumnId;

    private final Organization organization;
    private final @Nullable View definition;

    /** Made on first use, since a schema that is changed column by column has many versions that nobody searches. */
    private volatile @Nullable Index index;

    private record Index(Map<String, ColumnDefinition> byName, Map<Integer, ColumnDefinition> byId) {}

    public Schema(String name, List<ColumnDefinition> columns, int nextColumnId, Organization organization) {
        this(name, columns, nextColumnId, organization, null);
    }

    private Schema(
            String name,
            List<ColumnDefinition> columns,
            int nextColumnId,
            Organization organization,
            @Nullable View definition) {
        this.definition = definition;
        this.organization = organization;
        this.name = name;
        this.columns = List.copyOf(columns);
        this.nextColumnId = nextColumnId;
    }

    public String name() {
        return name;
    }

    public List<ColumnDefinition> columns() {
        return columns;
    }

    public Organization organization() {
        return organization;
    }

    /** The query whose result the table holds, if it is a materialized view. */
    public @Nullable View definition() {
        return definition;
    }

    public Schema withDefinition(View view) {
        return new Schema(name, columns, nextColumnId, organization, view);
    }

    /** Throws if the table is that of a materialized view, which only its upkeep may change. */
    public void requireWritable() {
        if (definition != null) {
            throw new LocustException(ErrorCode.WRONG_OBJECT_TYPE, "cannot change materialized view \"" + name + "\"")
                    .withHint(
                            "It always holds the result of its query. Change the tables that it reads, or drop it and create another.");
        }
    }

    /** Ignores case. */
    public @Nullable ColumnDefinition column(String columnName) {
        return index().byName().get(columnName);
    }

    public @Nullable ColumnDefinition columnWithId(int id) {
        return index().byId().get(id);
    }

    private Index index() {
        Index known = index;
        if (known == null) {
            known = new Index(new TreeMap<>(String.CASE_INSENSITIVE_ORDER), new HashMap<>());
            for (ColumnDefinition column : columns) {
                known.byName().putIfAbsent(column.name(), column);
                known.byId().put(column.id(), column);
            }
            index = known;
        }
        return known;
    }

    public int nextColumnId() {
        return nextColumnId;
    }

    public boolean hasDroppedColumns() {
        return columns.size() < nextColumnId;
    }

    public Schema renamed(String newName) {
        return new Schema(newName, columns, nextColumnId, organization, definition);
    }

    /** A table that has rows can change only its time to live. */
    public Schema withOrganization(Organization changed) {
        return new Schema(name, columns, nextColumnId, changed, definition);
    }

    public Schema withColumn(Field field) {
        return withColumns(List.of(field), false);
    }

    /** With more columns at the end, whose types came from a file. */
    public Schema withInferredColumns(List<Field> fields) {
        return withColumns(fields, true);
    }

    private Schema withColumns(List<Field> fields, boolean areInferred) {
        List<ColumnDefinition> all = new ArrayList<>(columns);
        int id = nextColumnId;
        for (Field field : fields) {
            all.add(new ColumnDefinition(id++, field.name(), field.type(), areInferred));
        }
        return new Schema(name, all, id, organization, definition);
    }

    public Schema withoutColumn(ColumnDefinition dropped) {
        return new Schema(
                name,
                columns.stream().filter(column -> column.id() != dropped.id()).toList(),
                nextColumnId,
                organization,
                definition);
    }

    public Schema withColumnRenamed(ColumnDefinition old, String newName) {
        return with(old, column -> new ColumnDefinition(column.id(), newName, column.type(), column.isInferred()));
    }

    /** A table takes this schema only if it {@link Table#canWiden can widen} the column so. */
    public Schema withColumnWidened(ColumnDefinition old, Type type) {
        return with(old, column -> new ColumnDefinition(column.id(), column.name(), type, column.isInferred()));
    }

    private Schema with(ColumnDefinition old, UnaryOperator<ColumnDefinition> change) {
        List<ColumnDefinition> changed = new ArrayList<>(columns);
        changed.replaceAll(column -> column.id() == old.id() ? change.apply(column) : column);
        return new Schema(name, changed, nextColumnId, organization, definition);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Schema that
                && name.equals(that.name)
                && columns.equals(that.columns)
                && nextColumnId == that.nextColumnId
                && organization.equals(that.organization)
                && Objects.equals(definition, that.definition);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, columns, nextColumnId, organization, definition);
    }
}
