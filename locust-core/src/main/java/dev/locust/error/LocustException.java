package dev.locust.error;

import java.util.Objects;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** A failure that a user can act on: what went wrong, where in the statement, and how to mend it. */
public final class LocustException extends RuntimeException {
    private final ErrorCode code;
    private final @Nullable Position position;
    private final @Nullable String hint;

    public LocustException(ErrorCode code, String message) {
        this(code, message, null, null, null);
    }

    public LocustException(ErrorCode code, String message, Throwable cause) {
        this(code, message, null, null, cause);
    }

    private LocustException(
            ErrorCode code,
            String message,
            @Nullable Position position,
            @Nullable String hint,
            @Nullable Throwable cause) {
        super(message, cause);
        this.code = code;
        this.position = position;
        this.hint = hint;
    }

    /** Any failure in the form that users see. */
    public static LocustException from(Throwable failure) {
        return switch (failure) {
            case LocustException known -> known;
            case CompletionException wrapper when wrapper.getCause() != null -> from(wrapper.getCause());
            case OutOfMemoryError _ ->
                new LocustException(ErrorCode.OUT_OF_MEMORY, "out of memory: " + failure.getMessage(), failure);
            // This is how the JVM reports a page of a mapped file that the system cannot supply.
            case InternalError _
            when String.valueOf(failure.getMessage()).contains("unsafe memory access") ->
                new LocustException(
                                ErrorCode.IO_ERROR,
                                "cannot read a file of the database: the disk failed, or the file was cut short",
                                failure)
                        .withHint("Stop the database, and run `locust check` on its directory.");
            default -> new LocustException(ErrorCode.INTERNAL_ERROR, "internal error: " + failure, failure);
        };
    }

    /** This failure at the given place, unless it already has one. */
    public LocustException at(@Nullable Position place) {
        return position != null || place == null
                ? this
                : new LocustException(code, getMessage(), place, hint, getCause());
    }

    public LocustException withHint(@Nullable String newHint) {
        return new LocustException(code, getMessage(), position, newHint, getCause());
    }

    /** The cause alone, without the position or the hint. */
    @Override
    public String getMessage() {
        return Objects.requireNonNull(super.getMessage());
    }

    public ErrorCode code() {
        return code;
    }

    public @Nullable Position position() {
        return position;
    }

    public @Nullable String hint() {
        return hint;
    }
}
