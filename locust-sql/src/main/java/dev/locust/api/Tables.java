package dev.locust.api;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.parse.Spelling;
import dev.locust.table.Snapshot;
import dev.locust.table.Table;
import dev.locust.type.Field;
import dev.locust.type.Type;
import dev.locust.type.ValueText;
import java.util.List;

/** Finds tables by name, and describes them in the API's own types. */
final class Tables {
    private Tables() {}

    static Table require(Snapshot snapshot, String name) {
        Table table = snapshot.table(name);
        if (snapshot.view(name) != null) {
            throw new LocustException(ErrorCode.WRONG_OBJECT_TYPE, ValueText.quote(name) + " is a view, not a table");
        } else if (table == null) {
            List<String> near = Spelling.nearMisses(
                    name, snapshot.tables().stream().map(Table::name).toList());
            throw new LocustException(ErrorCode.UNDEFINED_TABLE, "table " + ValueText.quote(name) + " does not exist")
                    .withHint(near.isEmpty() ? null : "Did you mean " + near.getFirst() + "?");
        }
        return table;
    }

    static TableInfo describe(Table table) {
        List<ColumnInfo> columns = table.columns().stream()
                .map(column -> describe(new Field(column.name(), column.type())))
                .toList();
        return new TableInfo(table.name(), columns, table.rowCount(), table.sizeBytes());
    }

    /** A bare NULL is TEXT, as in PostgreSQL. */
    static ColumnInfo describe(Field field) {
        Type type = field.type().equals(Type.NULL) ? Type.TEXT : field.type();
        SqlType sqlType = switch (type.kind()) {
            case BOOLEAN -> SqlType.BOOLEAN;
            case BIGINT -> SqlType.BIGINT;
            case DOUBLE -> SqlType.DOUBLE;
            case DECIMAL -> SqlType.DECIMAL;
            case NULL, TEXT -> SqlType.TEXT;
            case DATE -> SqlType.DATE;
            case TIMESTAMP, TIMESTAMP_NANOS -> SqlType.TIMESTAMP;
            case INTERVAL -> SqlType.INTERVAL;
        };
        return new ColumnInfo(field.name(), sqlType, type.toString());
    }
}
