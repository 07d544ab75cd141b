package dev.locust.format.csv.token;

import dev.locust.error.ErrorCode;
import dev.locust.format.Bytes;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds what is wrong with a record whatever its table: its size, its quotes or its bytes. */
public final class Faults {
    private static final String QUOTING_HINT = "Inside a quoted field, write a quote as two. If this file escapes them"
            + " with a backslash or quotes nothing, say escape => '\\' or quote => ''.";

    private final Tokenizer tokenizer;
    private final Chunk chunk;
    private final Charset charset;
    private int badQuote;
    private int badByte;

    /** For the chunk that the tokenizer has just split. The charset is the one that it was converted from. */
    public Faults(Tokenizer tokenizer, Charset charset) {
        this.tokenizer = tokenizer;
        this.chunk = tokenizer.chunk();
        this.charset = charset;
        findFrom(0);
    }

    /** Whether the chunk is sure to have none, unless a record has too many fields. */
    public boolean areAbsent() {
        return Math.min(badQuote, badByte) >= chunk.length && chunk.length <= Tokenizer.MAX_FIELD_BYTES;
    }

    /** The record's gravest fault. Records must be asked for in order. */
    public @Nullable Fault in(int record) {
        int start = tokenizer.start(record);
        int end = tokenizer.end(record);
        Fault excess = pastLimit(record, end - start);
        if (excess != null) {
            return excess;
        }
        if (Math.min(badQuote, badByte) < start) {
            findFrom(start);
        }
        if (Math.min(badQuote, badByte) >= end) {
            return null;
        }
        if (badQuote >= end) {
            return invalidText(tokenizer.fieldAt(record, badByte));
        }
        String message = chunk.separators.unclosed.get(badQuote)
                ? Fault.NEVER_CLOSED
                : "a quoted field has text after its closing quote";
        return new Fault(
                badQuote, tokenizer.fieldAt(record, badQuote), ErrorCode.BAD_FILE_FORMAT, message, QUOTING_HINT);
    }

    private void findFrom(int start) {
        Separators separators = chunk.separators;
        if (badQuote <= start) {
            int unclosed = separators.unclosed.nextSetBit(start) & Integer.MAX_VALUE;
            badQuote = Math.min(unclosed, separators.overrun.nextSetBit(start) & Integer.MAX_VALUE);
        }
        if (badByte <= start) {
            badByte = separators.isAscii ? chunk.length : Bytes.endOfValidUtf8(chunk.bytes, start, chunk.length);
        }
    }

    private @Nullable Fault pastLimit(int record, int length) {
        int fields = tokenizer.fieldCount(record);
        for (int field = 0;
                length > Tokenizer.MAX_FIELD_BYTES && field < Math.min(fields, Tokenizer.MAX_COLUMNS);
                field++) {
            int start = tokenizer.start(record, field);
            int quotes = tokenizer.isQuoted(record, field) ? 2 : 0;
            if (tokenizer.end(record, field) - start - quotes > Tokenizer.MAX_FIELD_BYTES) {
                String message = "the field is longer than the limit of 64 MiB";
                return new Fault(
                        start, field, ErrorCode.LIMIT_EXCEEDED, message, "Look for a quote that is never closed.");
            }
        }
        if (fields <= Tokenizer.MAX_COLUMNS) {
            return null;
        }
        return new Fault(
                tokenizer.start(record),
                Tokenizer.MAX_COLUMNS,
                ErrorCode.TOO_MANY_COLUMNS,
                "the line has more than the limit of 10,000 columns",
                "Split the file by columns.");
    }

    private Fault invalidText(int field) {
        String message = charset.equals(StandardCharsets.UTF_8)
                ? String.format(Locale.ROOT, "byte 0x%02X is not valid UTF-8", chunk.bytes[badByte])
                : "the text is not valid " + charset.name();
        String hint = "If the whole file has another encoding, name it, as in encoding => 'windows-1252'.";
        return new Fault(badByte, field, ErrorCode.INVALID_ENCODING, message, hint);
    }
}
