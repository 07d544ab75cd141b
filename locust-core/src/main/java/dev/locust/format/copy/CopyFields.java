package dev.locust.format.copy;

/** Walks the fields of one row after another, and undoes their quotes and escapes in place. */
final class CopyFields {
    private static final int OCTAL = 8;
    private static final int HEXADECIMAL = 16;

    private final CopyLines lines;
    private final CopyStyle style;
    private int at;
    private int start;
    private int end;
    private boolean isNull;

    CopyFields(CopyLines lines, CopyStyle style) {
        this.lines = lines;
        this.style = style;
    }

    void startRow() {
        at = lines.start();
    }

    boolean hasNext() {
        return at <= lines.end();
    }

    int start() {
        return start;
    }

    int length() {
        return end - start;
    }

    boolean isNull() {
        return isNull;
    }

    void advance(int column) {
        start = at;
        end = at;
        if (style.isCsv) {
            readCsv(lines.bytes(), lines.end(), column);
        } else {
            readText(lines.bytes(), lines.end());
        }
        at++;
    }

    private void readCsv(byte[] bytes, int limit, int column) {
        boolean isQuoted = false;
        boolean hasQuotes = false;
        for (; at < limit && (isQuoted || bytes[at] != style.delimiter); at++) {
            if (isQuoted && lines.isEscapePair(at, limit)) {
                bytes[end++] = bytes[++at];
            } else if (bytes[at] == style.quote) {
                isQuoted = !isQuoted;
                hasQuotes = true;
            } else {
                bytes[end++] = bytes[at];
            }
        }
        isNull = style.isNullText(bytes, start, end)
                && (hasQuotes ? style.forceNull.get(column) : !style.forceNotNull.get(column));
    }

    private void readText(byte[] bytes, int limit) {
        // NULL is known by its spelling before any escape is undone.
        int nullEnd = at + style.nullText.length;
        isNull = (nullEnd == limit || (nullEnd < limit && bytes[nullEnd] == style.delimiter))
                && style.isNullText(bytes, at, nullEnd);
        while (at < limit && bytes[at] != style.delimiter) {
            byte unit = bytes[at++];
            if (unit != '\\') {
                bytes[end++] = unit;
            } else if (at < limit) {
                bytes[end++] = (byte) unescape(bytes, limit);
            }
        }
    }

    private int unescape(byte[] bytes, int limit) {
        if (Character.digit(bytes[at], OCTAL) >= 0) {
            return digits(bytes, Math.min(limit, at + 3), OCTAL);
        }
        byte letter = bytes[at++];
        return switch (letter) {
            case 'b' -> '\b';
            case 'f' -> '\f';
            case 'n' -> '\n';
            case 'r' -> '\r';
            case 't' -> '\t';
            case 'v' -> CopyWriter.VERTICAL_TAB;
            case 'x' ->
                at < limit && Character.digit(bytes[at], HEXADECIMAL) >= 0
                        ? digits(bytes, Math.min(limit, at + 2), HEXADECIMAL)
                        : letter;
            default -> letter;
        };
    }

    private int digits(byte[] bytes, int limit, int radix) {
        int value = 0;
        while (at < limit && Character.digit(bytes[at], radix) >= 0) {
            value = value * radix + Character.digit(bytes[at++], radix);
        }
        return value;
    }
}
