package dev.locust.kernel;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Hash functions whose high bits are as good as their low ones. */
public final class Hashes {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15L;

    private Hashes() {}

    /** Folds one more word into a hash. */
    public static long mix(long hash, long word) {
        long mixed = (hash ^ word) * GOLDEN_RATIO;
        return (mixed ^ mixed >>> 32) * GOLDEN_RATIO;
    }

    public static long ofBytes(byte[] bytes, int start, int length) {
        long hash = length * GOLDEN_RATIO;
        int end = start + length;
        if (length < Long.BYTES) {
            long word = 0;
            for (int i = start; i < end; i++) {
                word = word << 8 | (bytes[i] & 0xFF);
            }
            return mix(hash, word);
        }
        for (int i = start; i < end - Long.BYTES; i += Long.BYTES) {
            hash = mix(hash, (long) WORDS.get(bytes, i));
        }
        return mix(hash, (long) WORDS.get(bytes, end - Long.BYTES));
    }
}
