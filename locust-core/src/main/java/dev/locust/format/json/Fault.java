package dev.locust.format.json;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import org.jspecify.annotations.Nullable;

/** What is wrong at one offset of a chunk. A worker does not know the line, so the user's error is made later. */
final class Fault extends Exception {
    private static final long serialVersionUID = 1;

    private final int offset;
    private final @Nullable String field;
    private final LocustException problem;

    Fault(int offset, @Nullable String field, LocustException problem) {
        super(problem.getMessage(), null, false, false);
        this.offset = offset;
        this.field = field;
        this.problem = problem;
    }

    Fault(int offset, ErrorCode code, String message, @Nullable String hint) {
        this(offset, null, new LocustException(code, message).withHint(hint));
    }

    int offset() {
        return offset;
    }

    @Nullable
    String field() {
        return field;
    }

    LocustException problem() {
        return problem;
    }
}
