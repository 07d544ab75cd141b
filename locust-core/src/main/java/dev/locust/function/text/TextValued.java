package dev.locust.function.text;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Type;

/** A function whose result is text. */
interface TextValued extends ScalarFunction {
    /** The most that one call may make of a text, which is also the most that a file's field may hold. */
    int MAX_BYTES = 64 << 20;

    @Override
    default Type type() {
        return Type.TEXT;
    }

    /** The size of a result, unless it is too large. */
    default int checkSize(long bytes) {
        if (bytes > MAX_BYTES) {
            throw new LocustException(
                    ErrorCode.LIMIT_EXCEEDED, "the result of " + name() + " would pass the limit of 64 MiB");
        }
        return (int) bytes;
    }
}
