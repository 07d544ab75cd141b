package dev.locust.bench.kernel;

import dev.locust.batch.Batch;

/** Two-Stacks as it is usually written: each value is pushed and popped by itself, with the aggregate of its stack so far. */
final class PlainTwoStacks {
    private PlainTwoStacks() {}

    /** Writes the minimum of each full window, going round in {@code out}. */
    static void min(long[] values, int window, int slide, long[] out) {
        long[] backValues = new long[window];
        long[] backMinima = new long[window + 1];
        long[] frontMinima = new long[window + 1];
        backMinima[0] = Long.MAX_VALUE;
        frontMinima[0] = Long.MAX_VALUE;
        int backSize = 0;
        int frontSize = 0;
        int results = 0;
        for (long value : values) {
            backValues[backSize] = value;
            backMinima[backSize + 1] = Math.min(backMinima[backSize], value);
            if (++backSize + frontSize < window) {
                continue;
            }
            out[results++ % Batch.SIZE] = Math.min(frontMinima[frontSize], backMinima[backSize]);
            for (int evicted = 0; evicted < slide; evicted++) {
                if (frontSize == 0) {
                    for (; backSize > 0; frontSize++) {
                        frontMinima[frontSize + 1] = Math.min(frontMinima[frontSize], backValues[--backSize]);
                    }
                }
                frontSize--;
            }
        }
    }

    /** As {@link #min}, for the mean. */
    static void average(double[] values, int window, int slide, double[] out) {
        double[] backValues = new double[window];
        double[] backSums = new double[window + 1];
        double[] frontSums = new double[window + 1];
        int backSize = 0;
        int frontSize = 0;
        int results = 0;
        for (double value : values) {
            backValues[backSize] = value;
            backSums[backSize + 1] = backSums[backSize] + value;
            if (++backSize + frontSize < window) {
                continue;
            }
            out[results++ % Batch.SIZE] = (frontSums[frontSize] + backSums[backSize]) / window;
            for (int evicted = 0; evicted < slide; evicted++) {
                if (frontSize == 0) {
                    for (; backSize > 0; frontSize++) {
                        frontSums[frontSize + 1] = frontSums[frontSize] + backValues[--backSize];
                    }
                }
                frontSize--;
            }
        }
    }
}
