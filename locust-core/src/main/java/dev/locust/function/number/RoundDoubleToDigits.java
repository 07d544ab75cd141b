package dev.locust.function.number;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.LongVector;
import dev.locust.function.Ranges;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.List;
import java.util.stream.IntStream;

/** Rounds or cuts a double to some digits after the point. A half goes away from zero, and a zero has no sign. */
record RoundDoubleToDigits(String name, boolean truncates) implements ScalarFunction {
    private static final int MAX_DIGITS = 308;
    private static final double[] POWERS_OF_TEN = IntStream.rangeClosed(0, MAX_DIGITS)
            .mapToDouble(exponent -> Double.parseDouble("1e" + exponent))
            .toArray();

    /** From here on, doubles have no fraction. */
    private static final double WHOLE = 0x1p52;

    @Override
    public Type type() {
        return Type.DOUBLE;
    }

    @Override
    public Range range(List<Range> arguments) {
        Range digits = arguments.getLast();
        if (digits.min() != digits.max()) {
            return Ranges.all(Type.DOUBLE);
        }
        double min = Ranges.toDouble(arguments.getFirst().min());
        double max = Ranges.toDouble(arguments.getFirst().max());
        // Where scaling starts to leave no fraction, the order of neighbours can turn over by a last bit.
        return digits.min() > MAX_DIGITS
                        || digits.min() < -MAX_DIGITS
                        || (hasFraction(min, (int) digits.min()) && hasFraction(max, (int) digits.min()))
                ? Ranges.betweenDoubles(apply(min, digits.min()), apply(max, digits.min()))
                : Ranges.all(Type.DOUBLE);
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            double[] values = ((DoubleVector) arguments[0]).values();
            long[] digits = ((LongVector) arguments[1]).values();
            double[] results = ((DoubleVector) out).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                results[row] = apply(values[row], digits[row]);
            }
        };
    }

    private double apply(double value, long digits) {
        if (digits < -MAX_DIGITS) {
            return Double.isFinite(value) ? 0 : value;
        }
        if (digits > MAX_DIGITS || !hasFraction(value, (int) digits)) {
            return value + 0.0;
        }
        double scaled = Math.abs(shift(value, (int) digits));
        double whole = Math.floor(scaled);
        double nearest = scaled - whole >= 0.5 ? whole + 1 : whole;
        double rounded = shift(nearest, (int) -digits);
        // Scaled, 0.29 falls just short of 29, so the test is made on the digits scaled back.
        if (truncates && rounded > Math.abs(value)) {
            rounded = shift(nearest - 1, (int) -digits);
        }
        return Math.copySign(Math.min(rounded, Double.MAX_VALUE), value) + 0.0;
    }

    private static boolean hasFraction(double value, int digits) {
        return Math.abs(shift(value, digits)) < WHOLE;
    }

    private static double shift(double value, int digits) {
        return digits >= 0 ? value * POWERS_OF_TEN[digits] : value / POWERS_OF_TEN[-digits];
    }
}
