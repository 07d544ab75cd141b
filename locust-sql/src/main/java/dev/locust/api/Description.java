package dev.locust.api;

import java.util.List;

/**
 * What a statement takes and gives.
 *
 * @param parameters the types of {@code $1}, {@code $2} and so on
 * @param columns empty if it gives no rows
 */
public record Description(List<SqlType> parameters, List<ColumnInfo> columns) {
    public Description {
        parameters = List.copyOf(parameters);
        columns = List.copyOf(columns);
    }
}
