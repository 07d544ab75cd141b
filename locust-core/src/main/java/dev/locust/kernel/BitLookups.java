package dev.locust.kernel;

/** Looks up bit {@code code * step + offset} of a bitmap for each code. Bit {@code size} is clear, and stands for all outside. */
public final class BitLookups {
    private BitLookups() {}

    /** Bits past {@code count} mean nothing. */
    public static void find(int[] codes, int count, int step, int offset, long[] bitmap, int size, long[] out) {
        for (int word = 0; word < Bitmaps.wordsFor(count); word++) {
            long found = 0;
            for (int i = Long.SIZE - 1; i >= 0; i--) {
                found = found << 1 | bitAt(codes[word * Long.SIZE + i] * step + offset, bitmap, size);
            }
            out[word] = found;
        }
    }

    public static void findSelected(
            int[] codes, long[] selected, int step, int offset, long[] bitmap, int size, long[] out) {
        for (int word = 0; word < out.length; word++) {
            long found = 0;
            for (long rest = selected[word]; rest != 0; rest &= rest - 1) {
                int i = Long.numberOfTrailingZeros(rest);
                found |= bitAt(codes[word * Long.SIZE + i] * step + offset, bitmap, size) << i;
            }
            out[word] = found;
        }
    }

    private static long bitAt(int place, long[] bitmap, int size) {
        int inside = Math.min((place | place >> 31) & Integer.MAX_VALUE, size);
        return bitmap[inside >>> 6] >>> inside & 1;
    }
}
