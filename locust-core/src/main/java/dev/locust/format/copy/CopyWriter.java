package dev.locust.format.copy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locust.batch.Batch;
import dev.locust.batch.DoubleVector;
import dev.locust.batch.IntVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.Bytes;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Field;
import dev.locust.type.Type;
import dev.locust.type.ValueWriter;

/** Spells out one row at a time for a client, with no allocation. */
public final class CopyWriter {
    static final byte VERTICAL_TAB = 0x0B;

    private static final int MAX_ROW_BYTES = 1 << 30;

    private final CopyStyle style;
    private final MemoryAccount memory;
    private final ValueWriter values = new ValueWriter();
    private final byte[] scalar = new byte[ValueWriter.MAX_BYTES];
    private byte[] line = new byte[0];
    private int length;

    public CopyWriter(CopyStyle style, MemoryAccount memory) {
        this.style = style;
        this.memory = memory;
    }

    /** Holds what was last written. */
    public byte[] line() {
        return line;
    }

    public boolean hasHeader() {
        return style.header != CopyStyle.Header.NONE;
    }

    /** Returns the length of the line. */
    public int writeHeader() {
        length = 0;
        for (Field field : style.fields) {
            byte[] name = field.name().getBytes(UTF_8);
            writeField(name, 0, name.length, false);
        }
        return endLine();
    }

    /** Returns the length of the line. */
    public int writeRow(Batch batch, int row) {
        length = 0;
        for (int column = 0; column < style.fields.size(); column++) {
            Vector vector = batch.vector(column);
            boolean isForced = style.forceQuote.get(column);
            if (vector.isNull(row)) {
                reserve(style.nullText.length + 1);
                System.arraycopy(style.nullText, 0, line, length, style.nullText.length);
                length += style.nullText.length;
                line[length++] = style.delimiter;
            } else if (vector instanceof TextVector texts) {
                writeField(texts.bytes(), texts.starts()[row], texts.end(row), isForced);
            } else {
                writeField(scalar, 0, spell(style.fields.get(column).type(), vector, row), isForced);
            }
        }
        return endLine();
    }

    private int spell(Type type, Vector vector, int row) {
        int end = switch (vector) {
            case IntVector ints -> values.write(type, ints.values()[row], scalar, 0);
            case LongVector longs -> values.write(type, longs.values()[row], scalar, 0);
            case DoubleVector doubles -> values.writeDouble(doubles.values()[row], scalar, 0);
            case WideVector wide -> values.write(type, wide.highs()[row], wide.lows()[row], scalar, 0);
            case TextVector _ -> throw new IllegalArgumentException("text needs no spelling");
        };
        // PostgreSQL writes t and f.
        return type.kind() == Type.Kind.BOOLEAN ? 1 : end;
    }

    /** The field is followed by a delimiter. */
    private void writeField(byte[] bytes, int start, int end, boolean isForced) {
        reserve(2L * (end - start) + 3);
        if (!style.isCsv) {
            writeEscaped(bytes, start, end);
        } else if (isForced || needsQuotes(bytes, start, end)) {
            writeQuoted(bytes, start, end);
        } else {
            System.arraycopy(bytes, start, line, length, end - start);
            length += end - start;
        }
        line[length++] = style.delimiter;
    }

    private void writeEscaped(byte[] bytes, int start, int end) {
        for (int at = start; at < end; at++) {
            byte unit = bytes[at];
            int letter = switch (unit) {
                case '\b' -> 'b';
                case '\f' -> 'f';
                case '\n' -> 'n';
                case '\r' -> 'r';
                case '\t' -> 't';
                case VERTICAL_TAB -> 'v';
                default -> unit;
            };
            if (letter != unit || unit == '\\' || unit == style.delimiter) {
                line[length++] = '\\';
            }
            line[length++] = (byte) letter;
        }
    }

    private boolean needsQuotes(byte[] bytes, int start, int end) {
        for (int at = start; at < end; at++) {
            if (bytes[at] == style.delimiter || bytes[at] == style.quote || Bytes.isLineBreak(bytes[at])) {
                return true;
            }
        }
        boolean isEndMarker =
                style.fields.size() == 1 && end - start == 2 && bytes[start] == '\\' && bytes[start + 1] == '.';
        return isEndMarker || style.isNullText(bytes, start, end);
    }

    private void writeQuoted(byte[] bytes, int start, int end) {
        line[length++] = style.quote;
        for (int at = start; at < end; at++) {
            if (bytes[at] == style.quote || bytes[at] == style.escape) {
                line[length++] = style.escape;
            }
            line[length++] = bytes[at];
        }
        line[length++] = style.quote;
    }

    private int endLine() {
        line[length - 1] = '\n';
        return length;
    }

    private void reserve(long count) {
        if (count > line.length - length) {
            if (length + count > MAX_ROW_BYTES) {
                throw new LocustException(ErrorCode.LIMIT_EXCEEDED, "a row is longer than the limit of 1 GiB");
            }
            line = memory.grow(line, (int) Math.min(2 * (length + count), MAX_ROW_BYTES));
        }
    }
}
