package dev.locust.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locust.api.ColumnInfo;
import dev.locust.api.Result;
import dev.locust.api.SqlType;
import dev.locust.error.LocustException;
import dev.locust.json.JsonBuffer;
import dev.locust.json.ResultJson;
import java.util.List;

/** A result as CSV with a header line. NULL is an empty field, and the empty string is {@code ""}. */
final class CsvResult implements ResultWriter {
    private final Result result;
    private final SqlType[] types;
    private final Response response;
    private final JsonBuffer out;
    private byte[] text = new byte[256];

    CsvResult(Result result, Response response) {
        this.result = result;
        this.types = ResultJson.typesOf(result);
        this.response = response;
        this.out = response.content();
    }

    @Override
    public void begin() {
        ResultWriter.describeInHeaders(result, response);
        if (types.length > 0) {
            line(result.columns().stream().map(ColumnInfo::name).toList());
        } else if (!result.report().isEmpty()) {
            line(List.of("report"));
            result.report().forEach(line -> line(List.of(line)));
        }
    }

    private void line(List<String> fields) {
        for (int column = 0; column < fields.size(); column++) {
            byte[] utf8 = fields.get(column).getBytes(UTF_8);
            field(utf8, utf8.length);
            endField(column, fields.size());
        }
    }

    @Override
    public void row(boolean isFirst) {
        for (int column = 0; column < types.length; column++) {
            if (!result.isNull(column)) {
                value(column);
            }
            endField(column, types.length);
        }
    }

    private void value(int column) {
        if (types[column] != SqlType.TEXT) {
            out.value(result, column);
            return;
        }
        int length = result.copyText(column, text, 0);
        if (length > text.length) {
            text = new byte[Math.max(length, 2 * text.length)];
            result.copyText(column, text, 0);
        }
        field(text, length);
    }

    private void endField(int column, int columnCount) {
        out.raw(column == columnCount - 1 ? '\n' : ',');
    }

    private void field(byte[] utf8, int length) {
        if (!needsQuotes(utf8, length)) {
            out.raw(utf8, 0, length);
            return;
        }
        out.raw('"');
        int from = 0;
        for (int at = 0; at < length; at++) {
            if (utf8[at] == '"') {
                // The quote ends this stretch and starts the next, and so is doubled.
                out.raw(utf8, from, at + 1);
                from = at;
            }
        }
        out.raw(utf8, from, length).raw('"');
    }

    private static boolean needsQuotes(byte[] utf8, int length) {
        for (int at = 0; at < length; at++) {
            if (utf8[at] == ',' || utf8[at] == '"' || utf8[at] == '\n' || utf8[at] == '\r') {
                return true;
            }
        }
        return length == 0;
    }

    @Override
    public void end(boolean isTruncated, long elapsedNanos) {
        response.end();
    }

    /** The quotation is never closed, so that a saved copy is not valid CSV either. */
    @Override
    public void fail(LocustException error) {
        byte[] message = error.getMessage().replace('"', '\'').getBytes(UTF_8);
        out.raw("\"Error: ").raw(message, 0, message.length).raw('\n');
        response.breakOff();
    }
}
