package dev.locust.table;

import dev.locust.type.Field;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/**
 * A named query. Its text is bound anew for each statement, against what it could see when it was created.
 *
 * @param fields the result's columns at that time
 * @param queryColumns their names in the query, which CREATE VIEW may have replaced
 * @param readsMissingAsNull what the name of a column that does not exist meant at that time
 * @param inputs by the lower-case names that the text has for them
 * @param order that in which a materialized view is read; the ids of its columns are their places
 */
public record View(
        String name,
        String sql,
        List<Field> fields,
        List<String> queryColumns,
        boolean readsMissingAsNull,
        Map<String, Input> inputs,
        List<Organization.Key> order) {

    /**
     * A table or view as it was when the view that reads it was created.
     *
     * @param tableId empty for a view
     */
    public record Input(OptionalLong tableId, List<ColumnDefinition> columns) {}
}
