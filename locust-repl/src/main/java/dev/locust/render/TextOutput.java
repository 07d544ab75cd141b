package dev.locust.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;

/** Buffers lines of text and writes them as UTF-8. Unlike a PrintStream, it tells when the reader has gone. */
public final class TextOutput {
    private static final int BUFFER_CHARS = 32 << 10;

    /** The stream cannot be written any more, so no further statement is worth running. */
    public static final class Failure extends RuntimeException {
        private final boolean isBrokenPipe;

        private Failure(IOException cause) {
            super(cause.getMessage(), cause);
            isBrokenPipe = String.valueOf(cause.getMessage()).contains("Broken pipe");
        }

        /** Whether the reader has only seen enough, as {@code head} does. */
        public boolean isBrokenPipe() {
            return isBrokenPipe;
        }
    }

    private final OutputStream stream;
    private final Runnable beforeWriting;
    private final StringBuilder buffer = new StringBuilder();

    /** {@code beforeWriting} can take a progress bar off the same screen. */
    public TextOutput(OutputStream stream, Runnable beforeWriting) {
        this.stream = stream;
        this.beforeWriting = beforeWriting;
    }

    public void println(String line) {
        buffer.append(line);
        endLine();
    }

    /** Where the current line is built. */
    StringBuilder line() {
        return buffer;
    }

    void endLine() {
        buffer.append('\n');
        flushIfFull();
    }

    void flushIfFull() {
        if (buffer.length() >= BUFFER_CHARS) {
            flush();
        }
    }

    public void flush() {
        if (buffer.isEmpty()) {
            return;
        }
        byte[] bytes = buffer.toString().getBytes(UTF_8);
        buffer.setLength(0);
        beforeWriting.run();
        try {
            stream.write(bytes);
            stream.flush();
        } catch (IOException e) {
            throw new Failure(e);
        }
    }
}
