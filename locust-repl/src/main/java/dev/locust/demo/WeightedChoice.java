package dev.locust.demo;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Draws an index with a probability in proportion to its weight, nearly always in one table look-up. */
final class WeightedChoice {
    private static final int DRAW_BITS = 32;
    private static final int GUIDE_BITS = 12;

    /** The draws below {@code limits[i]} belong to indexes up to {@code i}. */
    private final long[] limits;

    /** For the high bits of a draw, the lowest index that it can belong to. */
    private final short[] guide = new short[1 << GUIDE_BITS];

    WeightedChoice(double... weights) {
        double total = Arrays.stream(weights).sum();
        limits = new long[weights.length];
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i];
            limits[i] = Math.round(sum / total * (1L << DRAW_BITS));
        }
        limits[weights.length - 1] = 1L << DRAW_BITS;
        for (int slot = 0; slot < guide.length; slot++) {
            guide[slot] = (short) search((long) slot << (DRAW_BITS - GUIDE_BITS), 0);
        }
    }

    /** Zipf's law over {@code count} indexes, with the popular ones scattered. {@code stride} is coprime to it. */
    static WeightedChoice skewed(int count, int stride) {
        double[] weights = new double[count];
        for (int rank = 1; rank <= count; rank++) {
            weights[rank * stride % count] = 1.0 / rank;
        }
        return new WeightedChoice(weights);
    }

    int draw(RandomGenerator random) {
        long draw = Integer.toUnsignedLong(random.nextInt());
        return search(draw, guide[(int) (draw >>> (DRAW_BITS - GUIDE_BITS))]);
    }

    private int search(long draw, int from) {
        int index = from;
        while (draw >= limits[index]) {
            index++;
        }
        return index;
    }
}
