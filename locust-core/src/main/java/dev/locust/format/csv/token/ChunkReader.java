package dev.locust.format.csv.token;

import dev.locust.format.Bytes;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;
import java.io.IOException;
import java.io.InputStream;

/**
 * Cuts a stream into chunks of whole records. Whether a line break ends a record depends on every quote before it, so
 * one thread does this at a time; it works on bitmaps, which is many times faster than parsing.
 */
public final class ChunkReader {
    /** Twice this fits in an array, as a chunk may also have to hold its fields without their escapes. */
    private static final int MAX_RECORD_BYTES = 1_000_000_000;

    private static final int CRLF_BYTES = 2;

    private final Lookahead input;
    private final Syntax syntax;
    private final int chunkBytes;
    private final Cancellation cancellation;
    private long offset;
    private long line;
    private boolean gaveUp;

    public ChunkReader(
            InputStream input,
            Dialect dialect,
            long firstLine,
            int chunkBytes,
            MemoryAccount memory,
            Cancellation cancellation) {
        this.input = new Lookahead(input, memory);
        this.syntax = new Syntax(dialect);
        this.line = firstLine;
        this.chunkBytes = chunkBytes;
        this.cancellation = cancellation;
    }

    /** Fills the chunk, or returns false at the end. A record that is past a limit is handed over unfinished. */
    public boolean next(Chunk chunk) throws IOException {
        int length = gaveUp ? 0 : fill(chunk);
        chunk.syntax = syntax;
        chunk.length = length;
        chunk.offset = offset;
        chunk.firstLine = line;
        if (length > 0) {
            chunk.onlyFillerFollows = input.onlyFillerFollows(syntax);
            offset += length;
            line += chunk.countLines(0, length);
        }
        return length > 0;
    }

    private int fill(Chunk chunk) throws IOException {
        Separators separators = chunk.separators;
        int filled = 0;
        for (int wanted = chunkBytes; ; wanted = grow(filled)) {
            cancellation.check();
            byte[] bytes = chunk.reserve(wanted);
            filled += input.read(bytes, filled, wanted - filled);
            if (filled < wanted) {
                return filled == 0 ? 0 : finish(chunk, filled);
            }
            // A final CR may be the first half of a CRLF.
            int known = bytes[filled - 1] == '\r' ? filled - 1 : filled;
            bytes[filled] = 0;
            separators.find(bytes, known, false, syntax);
            // A chunk that had to grow holds one record, which bounds the number of its fields.
            int end = wanted == chunkBytes
                    ? Separators.last(separators.breaks, 0, known)
                    : Separators.next(separators.breaks, 0, known);
            if (end >= 0 && end < known) {
                int cut = Bytes.afterLineBreak(bytes, end);
                input.unread(bytes, cut, filled);
                return cut;
            }
            if (isPastLimit(chunk, known)) {
                gaveUp = true;
                return finish(chunk, filled);
            }
        }
    }

    private int finish(Chunk chunk, int filled) {
        int length = filled;
        if (!Bytes.isLineBreak(chunk.bytes[length - 1])) {
            chunk.bytes[length++] = '\n';
        }
        chunk.bytes[length] = 0;
        chunk.separators.find(chunk.bytes, length, true, syntax);
        return length;
    }

    private boolean isPastLimit(Chunk chunk, int length) throws IOException {
        if (length > MAX_RECORD_BYTES) {
            throw new IOException("the row at line " + line + " is longer than the limit of 1 GB");
        }
        long[] delimiters = chunk.separators.delimiters;
        int lastField = Separators.last(delimiters, 0, length) + syntax.delimiter.length;
        return length - lastField > QuoteWalk.HOPELESS_BYTES + Long.SIZE
                || Separators.count(delimiters, 0, length) > Tokenizer.MAX_COLUMNS;
    }

    /** Doubles, but pauses just past the longest field, to refuse an endless one without reading twice as much. */
    private int grow(int filled) {
        long pause = Tokenizer.MAX_FIELD_BYTES + (1L << 20);
        return (int) Math.min(2L * filled, filled < pause ? pause : MAX_RECORD_BYTES + CRLF_BYTES);
    }
}
