package dev.locust.kernel;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Decodes LZ4 blocks. Text has short literals and short matches, so each is copied as a fixed number of words whatever
 * its length, and the next one overwrites the excess. The library's pure Java decoder moves single bytes.
 */
public final class Lz4 {
    /** The spare bytes that both arrays need after their data. */
    public static final int SLACK = 40;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle CHARS = MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int MIN_MATCH = 4;

    /** A length of this much in a token goes on in further bytes. */
    private static final int LONG_LENGTH = 15;

    private Lz4() {}

    /** Decodes the first {@code size} bytes of the source, and returns where the output ends. */
    public static int decode(byte[] source, int size, byte[] target, int start) {
        int in = 0;
        int out = start;
        while (true) {
            int token = source[in++] & 0xFF;
            int literals = token >>> 4;
            if (literals < LONG_LENGTH) {
                copyWord(source, in, target, out);
                copyWord(source, in + 8, target, out + 8);
            } else {
                int more;
                do {
                    more = source[in++] & 0xFF;
                    literals += more;
                } while (more == 0xFF);
                System.arraycopy(source, in, target, out, literals);
            }
            in += literals;
            out += literals;
            if (in >= size) {
                return out;
            }
            int distance = (char) CHARS.get(source, in);
            in += 2;
            int length = token & LONG_LENGTH;
            if (length == LONG_LENGTH) {
                int more;
                do {
                    more = source[in++] & 0xFF;
                    length += more;
                } while (more == 0xFF);
            }
            copyMatch(target, out, distance, length + MIN_MATCH);
            out += length + MIN_MATCH;
        }
    }

    private static void copyMatch(byte[] bytes, int at, int distance, int length) {
        int from = at - distance;
        if (distance < Long.BYTES) {
            for (int i = 0; i < length; i++) {
                bytes[at + i] = bytes[from + i];
            }
            return;
        }
        copyWord(bytes, from, bytes, at);
        copyWord(bytes, from + 8, bytes, at + 8);
        for (int done = 16; done < length; done += 32) {
            copyFourWords(bytes, from + done, at + done);
        }
    }

    private static void copyFourWords(byte[] bytes, int from, int to) {
        copyWord(bytes, from, bytes, to);
        copyWord(bytes, from + 8, bytes, to + 8);
        copyWord(bytes, from + 16, bytes, to + 16);
        copyWord(bytes, from + 24, bytes, to + 24);
    }

    private static void copyWord(byte[] source, int from, byte[] target, int to) {
        WORDS.set(target, to, (long) WORDS.get(source, from));
    }
}
