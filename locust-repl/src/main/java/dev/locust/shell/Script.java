package dev.locust.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locust.api.StatementSplitter;
import dev.locust.api.StatementSplitter.Statement;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;

/** Runs the statements of scripts as they are read. */
public final class Script {
    private static final int BUFFER_BYTES = 64 << 10;

    private final Interpreter interpreter;
    private final Console console;
    private final boolean keepsGoing;
    private boolean hasFailed;

    /** Unless {@code keepsGoing}, nothing more runs after the first error. */
    public Script(Interpreter interpreter, Console console, boolean keepsGoing) {
        this.interpreter = interpreter;
        this.console = console;
        this.keepsGoing = keepsGoing;
    }

    public boolean hasFailed() {
        return hasFailed;
    }

    public boolean hasStopped() {
        return interpreter.hasQuit() || (hasFailed && !keepsGoing);
    }

    public void run(String text) {
        StatementSplitter splitter = new StatementSplitter();
        splitter.feed(text);
        splitter.finish();
        runComplete(splitter);
    }

    /** Decodes by hand, since a Reader would withhold the good statements that come just before a bad byte. */
    public void run(InputStream in, String name) throws IOException {
        StatementSplitter splitter = new StatementSplitter();
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer bytes = ByteBuffer.allocate(BUFFER_BYTES);
        CharBuffer chars = CharBuffer.allocate(BUFFER_BYTES);
        long offset = 0;
        boolean isAtEnd = false;
        while (!isAtEnd && !hasStopped()) {
            int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
            isAtEnd = count < 0;
            bytes.position(bytes.position() + Math.max(0, count)).flip();
            boolean isMalformed = decoder.decode(bytes, chars.clear(), isAtEnd).isError();
            offset += bytes.position();
            bytes.compact();
            splitter.feed(chars.flip());
            if (isAtEnd && !isMalformed) {
                splitter.finish();
            }
            runComplete(splitter);
            if (isMalformed && !hasStopped()) {
                throw new LocustException(
                        ErrorCode.INVALID_ENCODING, name + " is not valid UTF-8 at byte " + (offset + 1));
            }
        }
    }

    private void runComplete(StatementSplitter splitter) {
        while (!hasStopped()) {
            try {
                Statement statement = splitter.next();
                if (statement == null) {
                    return;
                }
                hasFailed |= !interpreter.run(statement);
            } catch (LocustException tooLong) {
                console.report(tooLong, null);
                hasFailed = true;
            }
        }
    }
}
