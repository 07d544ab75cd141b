package dev.locust.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locust.api.Result;
import dev.locust.api.Session;
import dev.locust.api.Subscription;
import dev.locust.api.TransactionState;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import io.netty.handler.codec.http.HttpHeaderNames;
import java.nio.charset.CharacterCodingException;

/** {@code POST /query}: runs the body as one statement, and streams its result. */
final class Queries {
    private static final int MAX_STATEMENT_BYTES = 16 << 20;

    private final long maxBodyBytes;

    Queries(long maxBodyBytes) {
        this.maxBodyBytes = maxBodyBytes;
    }

    void answer(Exchange exchange, Target target) {
        target.allowOnly("exact", "limit");
        boolean isExact = target.flag("exact");
        long limit = target.count("limit", Long.MAX_VALUE);
        ResultFormat format = ResultFormat.accepted(exchange.request().headers().getAll(HttpHeaderNames.ACCEPT));
        String sql = readStatement(exchange);
        Session session = exchange.session();
        try (Result result = session.execute(sql)) {
            if (result instanceof Subscription) {
                throw new LocustException(
                                ErrorCode.FEATURE_NOT_SUPPORTED,
                                "SUBSCRIBE has no last row, so it cannot be the result of /query")
                        .withHint("GET /views/NAME streams a view's changes.");
            }
            if (session.transactionState() != TransactionState.IDLE) {
                throw new LocustException(
                                ErrorCode.FEATURE_NOT_SUPPORTED,
                                "a transaction cannot stay open after its HTTP request")
                        .withHint(
                                "Each request commits by itself. For longer transactions, use the line protocol or a PostgreSQL client.");
            }
            Response response = exchange.response().type(format.contentType());
            stream(result, limit, format.writer(result, isExact, response), exchange);
        }
    }

    private String readStatement(Exchange exchange) {
        BodyReader body = maxBodyBytes < MAX_STATEMENT_BYTES
                ? new BodyReader(exchange, maxBodyBytes, BodyReader.RAISE_THE_LIMIT)
                : new BodyReader(
                        exchange, MAX_STATEMENT_BYTES, "That is the limit of a statement. Send rows to /ingest/TABLE.");
        try {
            return UTF_8.newDecoder().decode(body.readAll()).toString();
        } catch (CharacterCodingException e) {
            throw new LocustException(ErrorCode.INVALID_ENCODING, "the statement is not valid UTF-8", e);
        }
    }

    private static void stream(Result result, long limit, ResultWriter writer, Exchange exchange) {
        Response response = exchange.response();
        boolean hasRow = result.next();
        writer.begin();
        int wholeBytes = response.content().length();
        try {
            for (long rows = 0; hasRow && rows < limit; rows++) {
                writer.row(rows == 0);
                if (response.hasFullChunk()) {
                    wholeBytes = 0;
                    response.flush();
                }
                wholeBytes = response.content().length();
                hasRow = result.next();
            }
        } catch (RuntimeException | OutOfMemoryError e) {
            if (!response.hasStarted()) {
                throw e;
            }
            response.content().truncate(wholeBytes);
            writer.fail(exchange.explain(e).reason());
            return;
        }
        result.close();
        writer.end(hasRow, exchange.elapsedNanos());
    }
}
