package dev.locust.format.csv;

import dev.locust.error.ErrorCode;
import dev.locust.format.Bytes;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fields of a chunk, a block of rows at a time. Field {@code f} of row {@code r} is at index {@code r *
 * fieldCount + f} of {@link #starts} and {@link #lengths}. Doubled quotes are undone in place, so that every value is
 * one stretch of the chunk. A quote is special only as a field's first byte.
 */
final class Tokenizer {
    static final byte QUOTE = '"';
    static final int MAX_COLUMNS = 10_000;
    static final int MAX_FIELD_BYTES = 64 << 20;

    /** The length of an empty field without quotes. */
    static final int NULL_LENGTH = -1;

    /** A block's offsets and bytes stay in the first-level cache while its columns are read one by one. */
    private static final int BLOCK_FIELDS = 2048;

    private static final String QUOTING_HINT = "Put a field that holds a delimiter, a quote or a line break in double"
            + " quotes, and write a quote inside it as two.";

    private final byte delimiter;
    private final long delimiters;
    private final int fieldCount;
    private final int blockRows;
    private final int[] starts;
    private final int[] lengths;
    private final boolean[] isFullyQuoted;

    private byte[] bytes = new byte[0];
    private int limit;
    private int endOfValidText;
    private int position;
    private int quotedCount;
    private int escapeCount;
    private boolean endsInQuotes;
    private @Nullable Fault fault;

    Tokenizer(byte delimiter, int fieldCount) {
        this.delimiter = delimiter;
        this.delimiters = Bytes.repeat(delimiter);
        this.fieldCount = fieldCount;
        this.blockRows = Math.max(1, BLOCK_FIELDS / fieldCount);
        this.starts = new int[blockRows * fieldCount];
        this.lengths = new int[blockRows * fieldCount];
        this.isFullyQuoted = new boolean[blockRows];
    }

    /** Whether the unfinished record in the chunk is bad whatever follows it. */
    static boolean isBeyondRepair(Chunk chunk, byte delimiter) {
        Tokenizer tokenizer = new Tokenizer(delimiter, 1);
        tokenizer.bytes = chunk.bytes();
        tokenizer.limit = chunk.length();
        tokenizer.endOfValidText = chunk.length();
        return tokenizer.splitRecord(0) == 0 && !tokenizer.endsInQuotes;
    }

    void start(Chunk chunk) {
        bytes = chunk.bytes();
        limit = chunk.length();
        endOfValidText = Bytes.endOfValidUtf8(bytes, limit);
        position = 0;
        fault = null;
    }

    /** Splits the next rows and returns their number, which is 0 at the end of the chunk or at a {@link #fault}. */
    int nextBlock() {
        int rows = 0;
        while (rows < blockRows && position < limit && fault == null) {
            int recordStart = position;
            int first = rows * fieldCount;
            int found = splitRecord(first);
            if (found == fieldCount) {
                unescape(first, found);
                isFullyQuoted[rows++] = quotedCount == found;
            } else if (found > 0 && !isBlankLine(recordStart, found)) {
                String message =
                        "expected " + fieldCount + (fieldCount == 1 ? " field" : " fields") + " but found " + found;
                String hint = found < fieldCount
                        ? "Every row needs a field for each column; an empty one is NULL."
                        : "The first line sets the columns, so remove any title above the header. " + QUOTING_HINT;
                fault = new Fault(recordStart, Math.min(found, fieldCount), ErrorCode.BAD_FILE_FORMAT, message, hint);
            }
        }
        return rows;
    }

    /** The next record that is not blank, with up to {@link #fieldCount} fields; empty if there is none. */
    List<String> nextRecord() {
        List<String> fields = new ArrayList<>();
        while (fields.isEmpty() && position < limit && fault == null) {
            int recordStart = position;
            int found = splitRecord(0);
            if (!isBlankLine(recordStart, found)) {
                unescape(0, found);
                for (int i = 0; i < found; i++) {
                    fields.add(new String(bytes, starts[i], Math.max(lengths[i], 0), StandardCharsets.UTF_8));
                }
            }
        }
        return fields;
    }

    /** What stopped the tokenizer. The rows before it are good. */
    @Nullable
    Fault fault() {
        return fault;
    }

    /** Where the next record starts. */
    int position() {
        return Math.min(position, limit);
    }

    /** Whether the field is {@code ""} by choice. A writer that quotes every field has no other way to spell NULL. */
    boolean isSurelyEmptyText(int index) {
        return lengths[index] == 0 && !isFullyQuoted[index / fieldCount];
    }

    int fieldCount() {
        return fieldCount;
    }

    byte[] bytes() {
        return bytes;
    }

    int[] starts() {
        return starts;
    }

    int[] lengths() {
        return lengths;
    }

    /** Stores the record's offsets from the given index on. Returns how many fields it has, or 0 on a fault. */
    private int splitRecord(int first) {
        byte[] text = bytes;
        int at = position;
        int field = 0;
        quotedCount = 0;
        escapeCount = 0;
        while (true) {
            int start = at;
            int length;
            if (text[at] == QUOTE) {
                at = skipQuoted(at, field);
                if (at < 0) {
                    return 0;
                }
                start++;
                length = at - start - 1;
            } else {
                at = Bytes.indexOfLineBreakOr(text, at, delimiters);
                length = at == start ? NULL_LENGTH : at - start;
                if (length > MAX_FIELD_BYTES) {
                    fault = tooLong(start, field);
                    return 0;
                }
            }
            if (at > endOfValidText) {
                fault = invalidText(field);
                return 0;
            }
            if (field < fieldCount) {
                starts[first + field] = start;
                lengths[first + field] = length;
            } else if (field == MAX_COLUMNS) {
                String message = "the line has more than the limit of 10,000 columns";
                fault = new Fault(start, field, ErrorCode.TOO_MANY_COLUMNS, message, "Split the file by columns.");
                return 0;
            }
            field++;
            byte terminator = text[at++];
            if (terminator != delimiter) {
                position = terminator == '\r' && text[at] == '\n' ? at + 1 : at;
                return field;
            }
        }
    }

    /** Returns the place after the closing quote, or -1 on a fault. */
    private int skipQuoted(int opening, int field) {
        int escapes = 0;
        int closing = Bytes.indexOf(bytes, opening + 1, limit, QUOTE);
        while (closing < limit && bytes[closing + 1] == QUOTE) {
            escapes++;
            closing = Bytes.indexOf(bytes, closing + 2, limit, QUOTE);
        }
        quotedCount++;
        escapeCount += escapes;
        if (closing - opening - 1 - escapes > MAX_FIELD_BYTES) {
            fault = tooLong(opening, field);
        } else if (closing == limit) {
            endsInQuotes = true;
            fault = new Fault(
                    opening, field, ErrorCode.BAD_FILE_FORMAT, "a quoted field is never closed", QUOTING_HINT);
        } else if (bytes[closing + 1] != delimiter && !Bytes.isLineBreak(bytes[closing + 1])) {
            String message = "a quoted field has text after its closing quote";
            fault = new Fault(opening, field, ErrorCode.BAD_FILE_FORMAT, message, QUOTING_HINT);
        } else {
            return closing + 1;
        }
        return -1;
    }

    private void unescape(int first, int count) {
        for (int i = first; escapeCount > 0 && i < first + count; i++) {
            int start = starts[i];
            if (start > 0 && bytes[start - 1] == QUOTE) {
                int end = start + lengths[i];
                int to = start;
                for (int from = start; from < end; from += bytes[to - 1] == QUOTE ? 2 : 1) {
                    bytes[to++] = bytes[from];
                }
                // A line break left behind in the freed bytes would be counted twice in an error's line number.
                Arrays.fill(bytes, to, end, QUOTE);
                lengths[i] = to - start;
                escapeCount -= end - to;
            }
        }
    }

    private boolean isBlankLine(int recordStart, int found) {
        int at = recordStart;
        while (bytes[at] == ' ' || bytes[at] == '\t') {
            at++;
        }
        return found == 1 && Bytes.isLineBreak(bytes[at]);
    }

    private static Fault tooLong(int start, int field) {
        String message = "the field is longer than the limit of 64 MiB";
        return new Fault(start, field, ErrorCode.LIMIT_EXCEEDED, message, "Look for a quote that is never closed.");
    }

    private Fault invalidText(int field) {
        String message = String.format(Locale.ROOT, "byte 0x%02X is not valid UTF-8", bytes[endOfValidText]);
        String hint = "Convert the file, for example with: iconv -f WINDOWS-1252 -t UTF-8";
        return new Fault(endOfValidText, field, ErrorCode.INVALID_ENCODING, message, hint);
    }
}
