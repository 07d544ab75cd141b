package dev.locust.http;

import dev.locust.api.Database;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.http.console.Asset;
import dev.locust.http.console.Assets;
import dev.locust.json.JsonBuffer;
import dev.locust.json.ResultJson;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponseStatus;

/** The endpoints that answer at once and in one piece. */
final class Pages {
    private Pages() {}

    static void health(Exchange exchange) {
        Response response = exchange.response().type(Response.JSON);
        response.content().raw("{\"status\":\"pass\"}\n");
        response.end();
    }

    /** What a client needs to greet its user and to complete names. */
    static void describe(Exchange exchange) {
        Response response = exchange.response().type(Response.JSON);
        JsonBuffer json = response.content();
        json.raw("{\"version\":").string(Database.version());
        json.raw(",\"read_only\":" + exchange.server().options().isReadOnly());
        ResultJson.tables(exchange.session().tables(), json.raw(','));
        ResultJson.vocabulary(exchange.session(), json.raw(','));
        json.raw("}\n");
        response.end();
    }

    static void asset(Exchange exchange, Target target) {
        Asset asset = Assets.find(target.path());
        if (asset == null) {
            throw notFound(target);
        }
        Response response = exchange.response()
                .type(asset.contentType())
                .header(HttpHeaderNames.CONTENT_SECURITY_POLICY, Assets.POLICY)
                .header(HttpHeaderNames.X_FRAME_OPTIONS, "DENY")
                .header("referrer-policy", "same-origin");
        byte[] content = asset.content();
        response.content().raw(content, 0, content.length);
        response.end();
    }

    static Refusal notFound(Target target) {
        return new Refusal(
                HttpResponseStatus.NOT_FOUND,
                new LocustException(ErrorCode.UNDEFINED_OBJECT, "there is nothing at " + target.path())
                        .withHint(
                                "The endpoints are /query, /ingest/TABLE, /write, /api/v2/write, /views/NAME, /describe, /health and /metrics."));
    }
}
