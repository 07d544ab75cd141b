package dev.locust.http;

import dev.locust.api.Result;
import dev.locust.api.SqlType;
import dev.locust.error.LocustException;
import dev.locust.json.JsonBuffer;
import dev.locust.json.ResultJson;

/** A result as one object, whose members after the rows say how the statement ended. */
final class JsonResult implements ResultWriter {
    private final Result result;
    private final SqlType[] types;
    private final boolean isExact;
    private final Response response;
    private final JsonBuffer json;

    JsonResult(Result result, boolean isExact, Response response) {
        this.result = result;
        this.types = ResultJson.typesOf(result);
        this.isExact = isExact;
        this.response = response;
        this.json = response.content();
    }

    @Override
    public void begin() {
        ResultJson.columns(result.columns(), json.raw('{'));
        json.raw(",\"rows\":[");
    }

    @Override
    public void row(boolean isFirst) {
        ResultJson.row(result, types, isExact, isFirst ? json : json.raw(','));
    }

    @Override
    public void end(boolean isTruncated, long elapsedNanos) {
        json.raw(isTruncated ? "],\"truncated\":true" : "]");
        ResultJson.strings(result.report(), json.raw(",\"report\":"));
        ResultJson.strings(result.warnings(), json.raw(",\"warnings\":"));
        json.raw(",\"command\":").string(result.command());
        json.raw(",\"changed\":").number(result.changedRows());
        json.raw(",\"scanned\":").number(result.scannedRows());
        ResultJson.duration(elapsedNanos, json.raw(','));
        json.raw("}\n");
        response.end();
    }

    /** The response ends in good order, as a browser may drop the last bytes of a broken one, and the error with them. */
    @Override
    public void fail(LocustException error) {
        ResultJson.error(error, json.raw("],"));
        json.raw("}\n");
        response.end();
    }
}
