package dev.locust.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locust.api.Result;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.util.Arrays;

/** A growing array of JSON text in UTF-8, for one thread to append to. */
public final class JsonBuffer {
    private static final int INITIAL_BYTES = 1 << 10;
    private static final int MAX_LONG_BYTES = 20;
    private static final int MAX_ESCAPE_BYTES = 6;
    private static final String HEX_DIGITS = "0123456789abcdef";

    private byte[] bytes = new byte[INITIAL_BYTES];
    private int length;

    /** The same array, for a thread that reads what was appended before it was told the length. */
    private volatile byte[] published = bytes;

    public int length() {
        return length;
    }

    public byte[] array() {
        return published;
    }

    public void truncate(int newLength) {
        length = newLength;
    }

    /** Empties the buffer, and lets go of an array that has grown past the given size. */
    public void clear(int maxKeptBytes) {
        length = 0;
        if (bytes.length > maxKeptBytes) {
            bytes = new byte[INITIAL_BYTES];
            published = bytes;
        }
    }

    public JsonBuffer raw(char ascii) {
        reserve(1);
        bytes[length++] = (byte) ascii;
        return this;
    }

    public JsonBuffer raw(String ascii) {
        reserve(ascii.length());
        for (int i = 0; i < ascii.length(); i++) {
            bytes[length + i] = (byte) ascii.charAt(i);
        }
        length += ascii.length();
        return this;
    }

    /** Bytes that need no escape. */
    public JsonBuffer raw(byte[] utf8, int from, int to) {
        reserve(to - from);
        System.arraycopy(utf8, from, bytes, length, to - from);
        length += to - from;
        return this;
    }

    public JsonBuffer number(long value) {
        reserve(MAX_LONG_BYTES);
        if (value < 0) {
            bytes[length++] = '-';
        }
        // Negative numbers reach further than positive ones.
        long rest = value < 0 ? value : -value;
        int digits = 1;
        for (long bound = -10; digits < MAX_LONG_BYTES - 1 && rest <= bound; bound *= 10) {
            digits++;
        }
        for (int at = length + digits - 1; at >= length; at--) {
            long shorter = rest / 10;
            bytes[at] = (byte) ('0' + shorter * 10 - rest);
            rest = shorter;
        }
        length += digits;
        return this;
    }

    public JsonBuffer string(String text) {
        byte[] utf8 = text.getBytes(UTF_8);
        raw('"');
        escaped(utf8, 0, utf8.length);
        return raw('"');
    }

    /** The text form of a value that is not NULL, as it is. */
    public void value(Result row, int column) {
        int count = row.copyText(column, bytes, length);
        if (count > bytes.length - length) {
            reserve(count);
            row.copyText(column, bytes, length);
        }
        length += count;
    }

    /** The same as a JSON string. Few texts need an escape, so they are copied first and checked in place. */
    public void quotedValue(Result row, int column) {
        raw('"');
        int start = length;
        value(row, column);
        for (int at = start; at < length; at++) {
            if (mayNeedEscape(bytes[at])) {
                byte[] rest = Arrays.copyOfRange(bytes, at, length);
                length = at;
                escaped(rest, 0, rest.length);
                break;
            }
        }
        raw('"');
    }

    private static boolean mayNeedEscape(byte unit) {
        return (unit & 0xE0) == 0 || unit == '"' || unit == '\\' || unit == 0x7F || unit == (byte) 0xC2;
    }

    /** A part of a string. DEL and U+0080 to U+009F are escaped too, which JSON does not ask for: with nc, replies go to a terminal. */
    public void escaped(byte[] utf8, int from, int to) {
        int at = from;
        while (at < to) {
            reserve(MAX_ESCAPE_BYTES);
            byte unit = utf8[at++];
            if (!mayNeedEscape(unit)) {
                bytes[length++] = unit;
            } else if (unit != (byte) 0xC2) {
                escape(unit);
            } else if (at < to && (utf8[at] & 0xFF) < 0xA0) {
                escape(utf8[at++] & 0xFF);
            } else {
                bytes[length++] = unit;
            }
        }
    }

    private void escape(int character) {
        switch (character) {
            case '"', '\\' -> raw('\\').raw((char) character);
            case '\n' -> raw("\\n");
            case '\r' -> raw("\\r");
            case '\t' -> raw("\\t");
            default -> raw("\\u00").raw(HEX_DIGITS.charAt(character >> 4)).raw(HEX_DIGITS.charAt(character & 0xF));
        }
    }

    private void reserve(int count) {
        if (count > bytes.length - length) {
            long needed = (long) length + count;
            if (needed > Integer.MAX_VALUE / 2) {
                throw new LocustException(ErrorCode.LIMIT_EXCEEDED, "a row is longer than the limit of 1 GiB");
            }
            bytes = Arrays.copyOf(bytes, (int) Math.max(needed, Math.min(2L * bytes.length, Integer.MAX_VALUE / 2)));
            published = bytes;
        }
    }
}
