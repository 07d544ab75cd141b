package dev.locust.operator.window;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.IntVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import java.util.stream.IntStream;

/** Writes a vector's rows to given places of a larger one. Only fixed-width values may be written by several threads. */
final class Scatter {
    private Scatter() {}

    /** The rows go side by side, from the given place on. */
    static void run(Vector source, int count, int at, Vector target) {
        switch (source) {
            case IntVector codes -> System.arraycopy(codes.values(), 0, ((IntVector) target).values(), at, count);
            case LongVector longs -> System.arraycopy(longs.values(), 0, ((LongVector) target).values(), at, count);
            case DoubleVector doubles ->
                System.arraycopy(doubles.values(), 0, ((DoubleVector) target).values(), at, count);
            case WideVector _, TextVector _ ->
                values(source, count, IntStream.range(at, at + count).toArray(), target);
        }
    }

    static void values(Vector source, int count, int[] places, Vector target) {
        switch (source) {
            case IntVector codes -> ints(codes.values(), count, places, ((IntVector) target).values());
            case LongVector longs -> longs(longs.values(), count, places, ((LongVector) target).values());
            case DoubleVector doubles -> doubles(doubles.values(), count, places, ((DoubleVector) target).values());
            case WideVector wide -> {
                longs(wide.highs(), count, places, ((WideVector) target).highs());
                longs(wide.lows(), count, places, ((WideVector) target).lows());
            }
            case TextVector _ -> throw new IllegalArgumentException("text has no fixed width");
        }
    }

    static void textAndNulls(Vector source, int count, int[] places, Vector target) {
        for (int row = 0; row < count; row++) {
            if (source.isNull(row)) {
                target.setNull(places[row]);
            } else if (source instanceof TextVector text) {
                ((TextVector) target).setBytes(places[row], text.bytes(), text.starts()[row], text.lengths()[row]);
            }
        }
    }

    private static void ints(int[] values, int count, int[] places, int[] out) {
        for (int row = 0; row < count; row++) {
            out[places[row]] = values[row];
        }
    }

    private static void longs(long[] values, int count, int[] places, long[] out) {
        for (int row = 0; row < count; row++) {
            out[places[row]] = values[row];
        }
    }

    private static void doubles(double[] values, int count, int[] places, double[] out) {
        for (int row = 0; row < count; row++) {
            out[places[row]] = values[row];
        }
    }
}
