package dev.locust.api;

import java.util.List;

/**
 * A table at one moment.
 *
 * @param sizeBytes the memory that its encoded columns take
 */
public record TableInfo(String name, List<ColumnInfo> columns, long rowCount, long sizeBytes) {
    public TableInfo {
        columns = List.copyOf(columns);
    }
}
