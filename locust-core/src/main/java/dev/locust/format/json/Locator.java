package dev.locust.format.json;

import dev.locust.error.LocustException;
import dev.locust.format.Bytes;
import dev.locust.format.InputFile;
import dev.locust.runtime.Cancellation;
import dev.locust.type.ValueText;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Turns offsets into lines and columns by reading a file again, so that good files never pay for counting. */
final class Locator implements AutoCloseable {
    private final InputFile file;
    private final Cancellation cancellation;
    private final InputStream stream;
    private final byte[] buffer = new byte[1 << 16];
    private long offset;
    private long line = 1;
    private long column = 1;
    private boolean followsReturn;

    Locator(InputFile file, Cancellation cancellation) {
        this.file = file;
        this.cancellation = cancellation;
        try {
            this.stream = new BufferedInputStream(file.readText(_ -> {}), buffer.length);
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    /** The problem, with its place in front. */
    static LocustException error(
            InputFile file, long offset, @Nullable String field, LocustException problem, Cancellation cancellation) {
        try (Locator locator = new Locator(file, cancellation)) {
            long line = locator.lineAt(offset);
            String name = field == null ? "" : " (" + ValueText.quote(field) + ")";
            String place = file.name() + ", line " + line + ", column " + locator.column + name;
            return new LocustException(problem.code(), place + ": " + problem.getMessage()).withHint(problem.hint());
        }
    }

    /** Offsets must be asked for in ascending order. */
    long lineAt(long target) {
        try {
            while (offset < target) {
                cancellation.check();
                int count = stream.read(buffer, 0, (int) Math.min(buffer.length, target - offset));
                if (count < 0) {
                    break;
                }
                pass(count);
            }
            return line;
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    private void pass(int count) {
        for (int at = 0; at < count; at++) {
            byte value = buffer[at];
            if (Bytes.isLineBreak(value)) {
                line += value == '\n' && followsReturn ? 0 : 1;
                column = 1;
            } else if ((value & 0xC0) != 0x80) {
                column++;
            }
            followsReturn = value == '\r';
        }
        offset += count;
    }

    @Override
    public void close() {
        try {
            stream.close();
        } catch (IOException e) {
            throw file.failure(e);
        }
    }
}
