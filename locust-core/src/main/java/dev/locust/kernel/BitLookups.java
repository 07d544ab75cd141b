package dev.locust.kernel;

/** Looks up a bit of a bitmap for each code. The loops stay scalar, as gathers are slow on most machines. */
public final class BitLookups {
    private BitLookups() {}

    /** Bits past {@code count} mean nothing. Two halves of a word are filled side by side, so that neither waits for the other. */
    public static void find(int[] codes, int count, long[] bitmap, long[] out) {
        for (int word = 0; word < Bitmaps.wordsFor(count); word++) {
            long low = 0;
            long high = 0;
            for (int i = word * Long.SIZE + Integer.SIZE - 1; i >= word * Long.SIZE; i--) {
                low = low + low + bitAt(bitmap, codes[i]);
                high = high + high + bitAt(bitmap, codes[i + Integer.SIZE]);
            }
            out[word] = high << Integer.SIZE | low;
        }
    }

    public static void findSelected(int[] codes, long[] selected, long[] bitmap, long[] out) {
        for (int word = 0; word < out.length; word++) {
            long found = 0;
            for (long rest = selected[word]; rest != 0; rest &= rest - 1) {
                int i = Long.numberOfTrailingZeros(rest);
                found |= bitAt(bitmap, codes[word * Long.SIZE + i]) << i;
            }
            out[word] = found;
        }
    }

    /** The bitmap's length is a power of two. The mask changes no valid code, and spares the JIT a bounds check. */
    private static long bitAt(long[] bitmap, int code) {
        return bitmap[(code >>> 6) & (bitmap.length - 1)] >>> code & 1;
    }
}
