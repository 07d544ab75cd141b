package dev.locust.format.parquet;

import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.Bytes;
import java.math.BigDecimal;
import java.math.BigInteger;

/** Raw bytes as text. */
final class TextSteps {
    private static final long HIGH_BITS = 0x8080808080808080L;
    private static final int UUID_TEXT_BYTES = 36;
    private static final String HEX = "0123456789abcdef";
    private static final String UPPER_HEX = "0123456789ABCDEF";

    private TextSteps() {}

    /** The values are copied end to end and checked as one, which is enough if none starts inside a character. */
    static void utf8(Vector in, int count, Vector out, int at) {
        TextVector raw = (TextVector) in;
        TextVector text = (TextVector) out;
        byte[] bytes = raw.bytes();
        int start = text.usedBytes();
        boolean startsInside = false;
        for (int i = 0; i < count; i++) {
            text.setBytes(at + i, bytes, raw.starts()[i], raw.lengths()[i]);
            startsInside |= raw.lengths()[i] > 0 && (bytes[raw.starts()[i]] & 0xC0) == 0x80;
        }
        Utf8Check check = new Utf8Check();
        if (!startsInside && check.isValid(text.bytes(), start, text.usedBytes() - start)) {
            return;
        }
        for (int i = 0; i < count; i++) {
            if (!check.isValid(bytes, raw.starts()[i], raw.lengths()[i])) {
                throw new Step.BadValue(i, new LocustException(ErrorCode.INVALID_ENCODING, "the text is not UTF-8"));
            }
        }
    }

    /**
     * UTF-8 without a backslash or a zero byte stays as it is. In any other value, backslashes and all bytes but printable
     * ASCII become {@code \xFF}, so that no two values give the same text.
     */
    static void escaped(Vector in, int count, Vector out, int at) {
        TextVector raw = (TextVector) in;
        TextVector text = (TextVector) out;
        byte[] bytes = raw.bytes();
        Utf8Check check = new Utf8Check();
        for (int i = 0; i < count; i++) {
            int from = raw.starts()[i];
            int to = from + raw.lengths()[i];
            if (Bytes.indexOf(bytes, from, to, (byte) '\\') == to
                    && Bytes.indexOf(bytes, from, to, (byte) 0) == to
                    && check.isValid(bytes, from, to - from)) {
                text.setBytes(at + i, bytes, from, to - from);
                continue;
            }
            int start = text.reserve(4L * (to - from));
            byte[] written = text.bytes();
            int end = start;
            for (int place = from; place < to; place++) {
                byte value = bytes[place];
                if (value >= ' ' && value <= '~' && value != '\\') {
                    written[end++] = value;
                } else {
                    written[end] = '\\';
                    written[end + 1] = 'x';
                    end = writeHex(value, UPPER_HEX, written, end + 2);
                }
            }
            text.commit(at + i, end - start);
        }
    }

    static void uuids(Vector in, int count, Vector out, int at) {
        TextVector raw = (TextVector) in;
        TextVector text = (TextVector) out;
        for (int i = 0; i < count; i++) {
            int end = text.reserve(UUID_TEXT_BYTES);
            for (int place = 0; place < raw.lengths()[i]; place++) {
                if (place == 4 || place == 6 || place == 8 || place == 10) {
                    text.bytes()[end++] = '-';
                }
                end = writeHex(raw.bytes()[raw.starts()[i] + place], HEX, text.bytes(), end);
            }
            text.commit(at + i, UUID_TEXT_BYTES);
        }
    }

    /** For decimals with more digits than a DECIMAL has. They are rare enough to go through objects. */
    static Step decimals(int scale) {
        return (in, count, out, at) -> {
            TextVector raw = (TextVector) in;
            for (int i = 0; i < count; i++) {
                Damage.unless(raw.lengths()[i] <= 1024, "a decimal is longer than its precision");
                BigInteger unscaled = new BigInteger(raw.bytes(), raw.starts()[i], raw.lengths()[i]);
                out.set(at + i, new BigDecimal(unscaled, scale).toPlainString());
            }
        };
    }

    private static int writeHex(byte value, String digits, byte[] out, int at) {
        out[at] = (byte) digits.charAt(value >> 4 & 0xF);
        out[at + 1] = (byte) digits.charAt(value & 0xF);
        return at + 2;
    }

    private static final class Utf8Check {
        private byte[] padded = new byte[0];

        boolean isValid(byte[] bytes, int start, int length) {
            long bits = 0;
            int at = start;
            for (; at + Long.BYTES <= start + length; at += Long.BYTES) {
                bits |= Bytes.word(bytes, at);
            }
            for (; at < start + length; at++) {
                bits |= bytes[at];
            }
            if ((bits & HIGH_BITS) == 0) {
                return true;
            }
            if (padded.length < length + Bytes.PADDING) {
                padded = new byte[Math.max(length + Bytes.PADDING, 2 * padded.length)];
            }
            System.arraycopy(bytes, start, padded, 0, length);
            return Bytes.endOfValidUtf8(padded, length) == length;
        }
    }
}
