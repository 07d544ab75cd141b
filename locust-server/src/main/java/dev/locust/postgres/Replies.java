package dev.locust.postgres;

import dev.locust.api.ColumnInfo;
import dev.locust.api.Result;
import dev.locust.api.TransactionState;
import dev.locust.error.LocustException;
import io.netty.buffer.ByteBuf;
import java.util.Arrays;
import java.util.List;

/** Spells out the server's messages, other than rows. */
final class Replies {
    static final char PARSE_COMPLETE = '1';
    static final char BIND_COMPLETE = '2';
    static final char CLOSE_COMPLETE = '3';
    static final char NO_DATA = 'n';
    static final char EMPTY_QUERY = 'I';
    static final char PORTAL_SUSPENDED = 's';

    /** Drivers know this error by its words or by its routine, and prepare the statement again. */
    static final String STALE_PLAN = "cached plan must not change result type";

    private static final String STALE_PLAN_ROUTINE = "RevalidateCachedQuery";

    private Replies() {}

    static void signedIn(Outbox out) {
        out.begin('R').int32(0).end();
    }

    static void cancelKey(CancelKeys.Key key, Outbox out) {
        out.begin('K').int32(key.processId()).int32(key.secret()).end();
    }

    static void setting(String name, String value, Outbox out) {
        out.begin('S').string(name).string(value).end();
    }

    static void ready(TransactionState state, Outbox out) {
        char letter = switch (state) {
            case IDLE -> 'I';
            case OPEN -> 'T';
            case FAILED -> 'E';
        };
        out.begin('Z').int8(letter).end();
    }

    static void parameters(int[] oids, Outbox out) {
        out.begin('t').int16(oids.length);
        Arrays.stream(oids).forEach(out::int32);
        out.end();
    }

    static void columns(List<ColumnInfo> columns, Formats formats, Outbox out) {
        if (columns.isEmpty()) {
            out.signal(NO_DATA);
            return;
        }
        formats.requireFit(columns.size(), "result columns");
        out.begin('T').int16(columns.size());
        for (int column = 0; column < columns.size(); column++) {
            ColumnInfo info = columns.get(column);
            WireType type = WireType.of(info.type());
            // The two zeros say that it is not a table's column as it is stored.
            out.string(info.name()).int32(0).int16(0);
            out.int32(type.oid()).int16(type.sizeBytes()).int32(WireType.modifierOf(info));
            out.int16(formats.isBinary(column) ? 1 : 0);
        }
        out.end();
    }

    static void complete(String tag, Outbox out) {
        out.begin('C').string(tag).end();
    }

    /** The command tag, from which clients take their counts of rows. */
    static String tagOf(Result result, long sentRows) {
        String command = result.command();
        if (!result.columns().isEmpty()) {
            return command.equals("SHOW") || command.equals("EXPLAIN") ? command : "SELECT " + sentRows;
        }
        return switch (command) {
            case "INSERT" -> "INSERT 0 " + result.changedRows();
            case "UPDATE", "DELETE", "COPY" -> command + " " + result.changedRows();
            case "CREATE TABLE" -> result.changedRows() == 0 ? command : "SELECT " + result.changedRows();
            case "TRUNCATE" -> "TRUNCATE TABLE";
            default -> command;
        };
    }

    static void warning(String text, Outbox out) {
        fields('N', "WARNING", "01000", text, out).int8(0).end();
    }

    static void notice(String text, Outbox out) {
        fields('N', "NOTICE", "00000", text, out).int8(0).end();
    }

    /** @param position in the query's code points, counted from 1; or 0 */
    static void error(LocustException error, int position, Outbox out) {
        failure("ERROR", error, position, out);
    }

    /** An error that ends the connection. */
    static void fatal(LocustException error, Outbox out) {
        failure("FATAL", error, 0, out);
    }

    static ByteBuf lastWords(LocustException error) {
        Outbox out = new Outbox(null);
        fatal(error, out);
        return out.drain();
    }

    private static void failure(String severity, LocustException error, int position, Outbox out) {
        fields('E', severity, error.code().sqlState(), error.getMessage(), out);
        String hint = error.hint();
        if (hint != null) {
            out.int8('H').string(hint);
        }
        if (position > 0) {
            out.int8('P').string(Integer.toString(position));
        }
        if (error.getMessage().equals(STALE_PLAN)) {
            out.int8('R').string(STALE_PLAN_ROUTINE);
        }
        out.int8(0).end();
    }

    private static Outbox fields(char type, String severity, String code, String text, Outbox out) {
        out.begin(type).int8('S').string(severity).int8('V').string(severity);
        return out.int8('C').string(code).int8('M').string(text);
    }
}
