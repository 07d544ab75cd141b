package dev.locust.json;

import dev.locust.api.ColumnInfo;
import dev.locust.api.Result;
import dev.locust.api.Session;
import dev.locust.api.SqlType;
import dev.locust.api.Subscription;
import dev.locust.api.TableInfo;
import dev.locust.error.LocustException;
import dev.locust.error.Position;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;

/** The parts of replies. What is called a member is written with its key, and without a comma on either side. */
public final class ResultJson {
    private ResultJson() {}

    /** The member {@code columns}. */
    public static void columns(List<ColumnInfo> columns, JsonBuffer json) {
        json.raw("\"columns\":[");
        for (int column = 0; column < columns.size(); column++) {
            json.raw(column == 0 ? "{\"name\":" : ",{\"name\":")
                    .string(columns.get(column).name());
            json.raw(",\"type\":").string(columns.get(column).typeName()).raw('}');
        }
        json.raw(']');
    }

    /** The member {@code order}, whose columns count from the given one. */
    public static void order(Subscription changes, int firstColumn, JsonBuffer json) {
        String separator = "";
        json.raw("\"order\":[");
        for (Subscription.OrderKey key : changes.order()) {
            json.raw(separator).raw("{\"column\":").number(key.column() - firstColumn);
            json.raw(",\"descending\":" + key.descending() + ",\"nulls_first\":" + key.nullsFirst() + "}");
            separator = ",";
        }
        json.raw(']');
    }

    public static SqlType[] typesOf(Result result) {
        return result.columns().stream().map(ColumnInfo::type).toArray(SqlType[]::new);
    }

    /** The current row as an array. */
    public static void row(Result row, SqlType[] types, boolean isExact, JsonBuffer json) {
        for (int column = 0; column < types.length; column++) {
            value(row, column, types[column], isExact, json.raw(column == 0 ? '[' : ','));
        }
        json.raw(']');
    }

    /** One value. If it must be exact, BIGINT and DECIMAL are strings, for readers that hold every number in a double. */
    public static void value(Result row, int column, SqlType type, boolean isExact, JsonBuffer json) {
        if (row.isNull(column)) {
            json.raw("null");
            return;
        }
        boolean isString = switch (type) {
            case BOOLEAN -> false;
            case BIGINT, DECIMAL -> isExact;
            // JSON has no number for NaN or the infinities.
            case DOUBLE -> !Double.isFinite(row.getDouble(column));
            case TEXT, DATE, TIMESTAMP, INTERVAL -> true;
        };
        if (isString) {
            json.quotedValue(row, column);
        } else if (type == SqlType.BIGINT) {
            json.number(row.getLong(column));
        } else {
            json.value(row, column);
        }
    }

    public static void strings(Collection<String> texts, JsonBuffer json) {
        String separator = "";
        json.raw('[');
        for (String text : texts) {
            json.raw(separator).string(text);
            separator = ",";
        }
        json.raw(']');
    }

    /** The member {@code ms}. */
    public static void duration(long nanos, JsonBuffer json) {
        json.raw("\"ms\":").raw(BigDecimal.valueOf(nanos / 1000, 3).toPlainString());
    }

    /** The member {@code error}. */
    public static void error(LocustException error, JsonBuffer json) {
        json.raw("\"error\":{\"code\":").string(error.code().sqlState());
        json.raw(",\"message\":").string(error.getMessage());
        Position position = error.position();
        if (position != null) {
            json.raw(",\"line\":").number(position.line());
            json.raw(",\"column\":").number(position.column());
            json.raw(",\"length\":").number(position.length());
        }
        String hint = error.hint();
        if (hint != null) {
            json.raw(",\"hint\":").string(hint);
        }
        json.raw('}');
    }

    /** The members {@code keywords} and {@code functions}. */
    public static void vocabulary(Session session, JsonBuffer json) {
        strings(session.keywords(), json.raw("\"keywords\":"));
        strings(session.functionNames(), json.raw(",\"functions\":"));
    }

    /** The member {@code tables}. */
    public static void tables(List<TableInfo> tables, JsonBuffer json) {
        String separator = "";
        json.raw("\"tables\":[");
        for (TableInfo table : tables) {
            json.raw(separator).raw("{\"name\":").string(table.name());
            json.raw(",\"rows\":").number(table.rowCount());
            json.raw(",\"bytes\":").number(table.sizeBytes());
            columns(table.columns(), json.raw(','));
            json.raw('}');
            separator = ",";
        }
        json.raw(']');
    }
}
