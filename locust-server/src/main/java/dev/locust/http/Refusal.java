package dev.locust.http;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.Locale;

/** An error whose status does not follow from its SQLSTATE. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;
    private final LocustException reason;

    Refusal(HttpResponseStatus status, LocustException reason) {
        super(reason);
        this.status = status.code();
        this.reason = reason;
    }

    Refusal(HttpResponseStatus status, ErrorCode code, String message) {
        this(status, new LocustException(code, message));
    }

    static Refusal of(Throwable failure) {
        if (failure instanceof Refusal refusal) {
            return refusal;
        }
        LocustException reason = LocustException.from(failure);
        return new Refusal(statusOf(reason), reason);
    }

    /** Agents such as Telegraf send a request again after a 5xx, and drop it after a 4xx. */
    static HttpResponseStatus statusOf(LocustException error) {
        return switch (error.code()) {
            case NOT_SIGNED_IN, INVALID_PASSWORD -> HttpResponseStatus.UNAUTHORIZED;
            case READ_ONLY, INSUFFICIENT_PRIVILEGE -> HttpResponseStatus.FORBIDDEN;
            case TOO_MANY_CONNECTIONS,
                    OUT_OF_MEMORY,
                    DISK_FULL,
                    SERVER_SHUTDOWN,
                    QUERY_CANCELLED,
                    SERIALIZATION_FAILURE -> HttpResponseStatus.SERVICE_UNAVAILABLE;
            case INTERNAL_ERROR, IO_ERROR, DATA_CORRUPTED -> HttpResponseStatus.INTERNAL_SERVER_ERROR;
            default -> HttpResponseStatus.BAD_REQUEST;
        };
    }

    static Refusal tooLarge(long limitBytes, String hint) {
        String message = String.format(Locale.ROOT, "the request is larger than the limit of %,d bytes", limitBytes);
        return new Refusal(
                HttpResponseStatus.REQUEST_ENTITY_TOO_LARGE,
                new LocustException(ErrorCode.LIMIT_EXCEEDED, message).withHint(hint));
    }

    HttpResponseStatus status() {
        return HttpResponseStatus.valueOf(status);
    }

    LocustException reason() {
        return reason;
    }
}
