package dev.locust.format.parquet;

import dev.locust.format.Bytes;
import java.util.Arrays;

/** Small numbers in runs, each either one number repeated or several bit-packed: levels, codes and booleans. */
final class Runs {
    private final PageBytes in;
    private final int width;
    private long left;
    private boolean isPacked;
    private int repeated;
    private long bit;

    Runs(PageBytes in, int width) {
        Damage.unless(width >= 0 && width <= Integer.SIZE, "a bit width is impossible");
        this.in = in;
        this.width = width;
    }

    /** Passes over the next numbers if one run says that they all have this value. */
    boolean skipIfAll(int value, int count) {
        startRun();
        boolean areAll = !isPacked && repeated == value && left >= count;
        left -= areAll ? count : 0;
        return areAll;
    }

    void read(int[] out, int count) {
        for (int done = 0; done < count; ) {
            startRun();
            int length = (int) Math.min(left, count - done);
            if (isPacked) {
                unpack(out, done, done + length);
            } else {
                Arrays.fill(out, done, done + length, repeated);
            }
            left -= length;
            done += length;
        }
    }

    private void unpack(int[] out, int from, int to) {
        byte[] bytes = in.array();
        long mask = (1L << width) - 1;
        long at = bit;
        for (int i = from; i < to; i++, at += width) {
            out[i] = (int) (Bytes.word(bytes, (int) (at >>> 3)) >>> (at & 7) & mask);
        }
        bit = at;
    }

    private void startRun() {
        while (left == 0) {
            long header = in.readVarying();
            Damage.unless(header >>> Integer.SIZE == 0, "a run is too long");
            isPacked = (header & 1) != 0;
            left = header >>> 1;
            if (isPacked) {
                // Some writers leave out the padding of the last run.
                long length = Math.min(left * width, in.remaining());
                left = width == 0 ? left * Byte.SIZE : length * Byte.SIZE / width;
                bit = (long) in.take(length) * Byte.SIZE;
            } else {
                int length = Math.ceilDiv(width, Byte.SIZE);
                repeated = (int) (Bytes.word(in.array(), in.take(length)) & ((1L << (length * Byte.SIZE)) - 1));
            }
        }
    }
}
