package dev.locust.bench.kernel;

import dev.locust.batch.Batch;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** Reduces each tumbling window, a whole number of vectors, with nothing else to do. */
final class PlainVectorLoop {
    private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;

    private PlainVectorLoop() {}

    /** Writes the minimum of each window, going round in {@code out}. */
    static void min(long[] values, int window, long[] out) {
        for (int start = 0, results = 0; start + window <= values.length; start += window) {
            LongVector min = LongVector.broadcast(LONGS, Long.MAX_VALUE);
            for (int i = start; i < start + window; i += LONGS.length()) {
                min = min.min(LongVector.fromArray(LONGS, values, i));
            }
            out[results++ % Batch.SIZE] = min.reduceLanes(VectorOperators.MIN);
        }
    }

    /** As {@link #min}, for the mean. */
    static void average(double[] values, int window, double[] out) {
        for (int start = 0, results = 0; start + window <= values.length; start += window) {
            DoubleVector sum = DoubleVector.zero(DOUBLES);
            for (int i = start; i < start + window; i += DOUBLES.length()) {
                sum = sum.add(DoubleVector.fromArray(DOUBLES, values, i));
            }
            out[results++ % Batch.SIZE] = sum.reduceLanes(VectorOperators.ADD) / window;
        }
    }
}
