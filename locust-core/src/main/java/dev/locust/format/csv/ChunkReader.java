package dev.locust.format.csv;

import dev.locust.format.Bytes;
import dev.locust.runtime.Cancellation;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * Cuts a stream into chunks of whole records. Whether a line break ends a record depends on every quote before it, so
 * one thread does this; it only hops from quote to quote, which is many times faster than parsing.
 */
final class ChunkReader {
    private static final int MAX_RECORD_BYTES = 1 << 30;

    private final InputStream input;
    private final byte delimiter;
    private final int chunkBytes;
    private final Cancellation cancellation;
    private byte[] leftover = new byte[0];
    private boolean ended;

    ChunkReader(InputStream input, byte delimiter, int chunkBytes, Cancellation cancellation) {
        this.input = input;
        this.delimiter = delimiter;
        this.chunkBytes = chunkBytes;
        this.cancellation = cancellation;
    }

    /** Fills the chunk, or returns false at the end. A record that cannot become valid is handed over unfinished. */
    boolean next(Chunk chunk) throws IOException {
        if (ended) {
            return false;
        }
        int filled = leftover.length;
        int wanted = filled < chunkBytes ? chunkBytes : filled + chunkBytes;
        System.arraycopy(leftover, 0, chunk.reserve(wanted), 0, filled);
        while (true) {
            cancellation.check();
            byte[] bytes = chunk.reserve(wanted);
            filled += input.readNBytes(bytes, filled, wanted - filled);
            ended = filled < wanted;
            int cut = ended ? filled : endOfLastRecord(bytes, filled);
            if (cut > 0 || ended) {
                leftover = Arrays.copyOfRange(bytes, cut, filled);
                chunk.endAt(cut);
                return cut > 0;
            }
            chunk.endAt(filled);
            if (filled > Tokenizer.MAX_COLUMNS && Tokenizer.isBeyondRepair(chunk, delimiter)) {
                ended = true;
                return true;
            }
            if (filled >= MAX_RECORD_BYTES) {
                throw new IOException("one of its rows is longer than the limit of 1 GiB");
            }
            wanted = grow(filled);
        }
    }

    /** Doubles, but pauses just past the longest field, to refuse an endless one without reading twice as much. */
    private int grow(int filled) {
        long pause = Tokenizer.MAX_FIELD_BYTES + (long) chunkBytes;
        return (int) Math.min(2L * filled, filled < pause ? pause : MAX_RECORD_BYTES);
    }

    /** Zero if no record ends in these bytes. */
    private int endOfLastRecord(byte[] bytes, int filled) {
        // A final CR may be the first half of a CRLF.
        int limit = bytes[filled - 1] == '\r' ? filled - 1 : filled;
        int end = 0;
        int at = 0;
        while (at < limit) {
            int quote = Bytes.indexOf(bytes, at, limit, Tokenizer.QUOTE);
            for (int i = quote; i > at; i--) {
                if (Bytes.isLineBreak(bytes[i - 1])) {
                    end = i;
                    break;
                }
            }
            boolean opensField = quote == 0 || bytes[quote - 1] == delimiter || Bytes.isLineBreak(bytes[quote - 1]);
            at = opensField ? afterClosingQuote(bytes, quote, limit) : quote + 1;
        }
        return end;
    }

    private static int afterClosingQuote(byte[] bytes, int opening, int limit) {
        int at = opening;
        do {
            at = Bytes.indexOf(bytes, at + 1, limit, Tokenizer.QUOTE) + 1;
        } while (at < limit && bytes[at] == Tokenizer.QUOTE);
        return at;
    }
}
