package dev.locust.table;

import dev.locust.type.Field;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table's name and columns.
 *
 * @param nextColumnId above the id of every column that the table has ever had
 */
public record Schema(String name, List<ColumnDefinition> columns, int nextColumnId) {
    /** Ignores case. */
    public @Nullable ColumnDefinition column(String columnName) {
        return columns.stream()
                .filter(column -> column.name().equalsIgnoreCase(columnName))
                .findFirst()
                .orElse(null);
    }

    public boolean hasDroppedColumns() {
        return columns.size() < nextColumnId;
    }

    public Schema renamed(String newName) {
        return new Schema(newName, columns, nextColumnId);
    }

    public Schema withColumn(Field field) {
        ColumnDefinition added = new ColumnDefinition(nextColumnId, field.name(), field.type());
        return new Schema(
                name, Stream.concat(columns.stream(), Stream.of(added)).toList(), nextColumnId + 1);
    }

    public Schema withoutColumn(ColumnDefinition dropped) {
        return new Schema(
                name,
                columns.stream().filter(column -> column.id() != dropped.id()).toList(),
                nextColumnId);
    }

    public Schema withColumnRenamed(ColumnDefinition old, String newName) {
        ColumnDefinition renamed = new ColumnDefinition(old.id(), newName, old.type());
        return new Schema(
                name,
                columns.stream()
                        .map(column -> column.id() == old.id() ? renamed : column)
                        .toList(),
                nextColumnId);
    }
}
