package dev.locust.line;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locust.api.ColumnInfo;
import dev.locust.api.Result;
import dev.locust.api.SqlType;
import dev.locust.api.Subscription;
import dev.locust.error.LocustException;
import dev.locust.error.Position;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Spells out the lines of replies. */
final class ReplyWriter {
    private static final String ACKNOWLEDGEMENT = "{\"done\":true}";

    private ReplyWriter() {}

    static void report(String line, JsonBuffer json) {
        json.raw("{\"report\":").string(line).raw('}');
    }

    static void columns(List<ColumnInfo> columns, String command, JsonBuffer json) {
        columnList(columns, json.raw('{'));
        if (!command.equals("SELECT")) {
            json.raw(",\"command\":").string(command);
        }
        json.raw('}');
    }

    static void subscription(Subscription changes, JsonBuffer json) {
        columnList(changes.columns(), json.raw('{'));
        json.raw(",\"command\":").string(changes.command()).raw(",\"order\":[");
        String separator = "";
        for (Subscription.OrderKey key : changes.order()) {
            json.raw(separator).raw("{\"column\":").number(key.column());
            json.raw(",\"descending\":" + key.descending() + ",\"nulls_first\":" + key.nullsFirst() + "}");
            separator = ",";
        }
        json.raw("]}");
    }

    static void complete(long version, JsonBuffer json) {
        json.raw("{\"complete\":").number(version).raw('}');
    }

    static void columnList(List<ColumnInfo> columns, JsonBuffer json) {
        json.raw("\"columns\":[");
        for (int column = 0; column < columns.size(); column++) {
            json.raw(column == 0 ? "{\"name\":" : ",{\"name\":")
                    .string(columns.get(column).name());
            json.raw(",\"type\":").string(columns.get(column).typeName()).raw('}');
        }
        json.raw(']');
    }

    static void row(Result row, SqlType[] types, JsonBuffer json) {
        for (int column = 0; column < types.length; column++) {
            json.raw(column == 0 ? '[' : ',');
            if (row.isNull(column)) {
                json.raw("null");
                continue;
            }
            switch (types[column]) {
                case BIGINT -> json.number(row.getLong(column));
                case BOOLEAN, DECIMAL -> json.value(row, column);
                case DOUBLE -> {
                    // JSON has no number for NaN or the infinities.
                    if (Double.isFinite(row.getDouble(column))) {
                        json.value(row, column);
                    } else {
                        json.quotedValue(row, column);
                    }
                }
                case TEXT, DATE, TIMESTAMP, INTERVAL -> json.quotedValue(row, column);
            }
        }
        json.raw(']');
    }

    static void outcome(Outcome outcome, long nanos, JsonBuffer json) {
        switch (outcome) {
            case Outcome.Done done -> done(done, nanos, json);
            case Outcome.Failed(LocustException error) -> error(error, json);
            case Outcome.Acknowledged _ -> json.raw(ACKNOWLEDGEMENT);
            case Outcome.Described(Consumer<JsonBuffer> members) -> {
                members.accept(json.raw("{\"done\":true,"));
                json.raw('}');
            }
        }
    }

    private static void done(Outcome.Done done, long nanos, JsonBuffer json) {
        json.raw("{\"done\":true,\"rows\":").number(done.rows());
        json.raw(",\"scanned\":").number(done.scannedRows());
        json.raw(",\"ms\":").raw(BigDecimal.valueOf(nanos / 1000, 3).toPlainString());
        json.raw(",\"command\":").string(done.command());
        json.raw(",\"changed\":").number(done.changedRows());
        if (!done.warnings().isEmpty()) {
            strings(done.warnings(), json.raw(",\"warnings\":"));
        }
        json.raw('}');
    }

    static void strings(Collection<String> texts, JsonBuffer json) {
        String separator = "";
        json.raw('[');
        for (String text : texts) {
            json.raw(separator).string(text);
            separator = ",";
        }
        json.raw(']');
    }

    private static void error(LocustException error, JsonBuffer json) {
        json.raw("{\"error\":{\"code\":").string(error.code().sqlState());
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
        json.raw("}}");
    }

    /** A whole line to send as it is; empty if there is no error. */
    static ByteBuf errorLine(@Nullable LocustException error) {
        if (error == null) {
            return Unpooled.EMPTY_BUFFER;
        }
        JsonBuffer json = new JsonBuffer();
        error(error, json);
        json.raw('\n');
        return Unpooled.wrappedBuffer(json.array(), 0, json.length());
    }

    static ByteBuf acknowledgement() {
        return Unpooled.wrappedBuffer((ACKNOWLEDGEMENT + "\n").getBytes(UTF_8));
    }

    static String progressLine(double share) {
        return "{\"progress\":" + BigDecimal.valueOf(Math.round(share * 1000), 3) + "}\n";
    }
}
