package dev.locust.function.number;

import dev.locust.batch.DoubleVector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.function.Ranges;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Range;
import dev.locust.type.Type;
import dev.locust.type.ValueText;
import java.util.List;
import java.util.Locale;

/** The functions from two DOUBLEs to a third. */
record OfTwoDoubles(Kind kind) implements ScalarFunction {
    enum Kind {
        POWER,
        LOG,
        ATAN2
    }

    @Override
    public String name() {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public Type type() {
        return Type.DOUBLE;
    }

    @Override
    public boolean canFail() {
        return kind != Kind.ATAN2;
    }

    @Override
    public boolean canFail(List<Range> arguments) {
        double min = Ranges.toDouble(arguments.getFirst().min());
        double max = Ranges.toDouble(arguments.getFirst().max());
        double second = Ranges.toDouble(arguments.getLast().min());
        boolean isSafe = switch (kind) {
            case POWER ->
                arguments.getLast().min() == arguments.getLast().max()
                        && second >= 0
                        && (min >= 0 || second == Math.rint(second))
                        && Math.pow(Math.max(-min, max), second) < Double.MAX_VALUE / 2;
            case LOG -> min > 1 && second > 0;
            case ATAN2 -> true;
        };
        return !isSafe;
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            double[] left = ((DoubleVector) arguments[0]).values();
            double[] right = ((DoubleVector) arguments[1]).values();
            double[] results = ((DoubleVector) out).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                results[row] = switch (kind) {
                    case POWER -> power(left[row], right[row]);
                    case LOG -> log(left[row], right[row]);
                    case ATAN2 -> Math.atan2(left[row] + 0.0, right[row] + 0.0);
                };
            }
        };
    }

    private double power(double base, double exponent) {
        if (base == 0 && exponent < 0) {
            throw new LocustException(
                    ErrorCode.INVALID_POWER, "zero has no negative power: " + describe(base, exponent));
        }
        if (base < 0 && Math.floor(exponent) < exponent) {
            throw new LocustException(
                    ErrorCode.INVALID_POWER, "a negative number has only whole powers: " + describe(base, exponent));
        }
        // Java gives NaN for these, where C and PostgreSQL give 1.
        if (base == 1 || (base == -1 && Double.isInfinite(exponent))) {
            return 1;
        }
        double result = Math.pow(base, exponent);
        if (Double.isInfinite(result) && Double.isFinite(base) && Double.isFinite(exponent)) {
            throw ValueText.outOfRange(describe(base, exponent), Type.DOUBLE);
        }
        return result;
    }

    /** Exact for whole powers of the base. */
    private double log(double base, double value) {
        if (base <= 0 || value <= 0) {
            throw Elementary.noLogarithm(describe(base, value));
        }
        if (base == 1) {
            throw new LocustException(ErrorCode.DIVISION_BY_ZERO, "division by zero: " + describe(base, value));
        }
        double result = Math.log(value) / Math.log(base);
        double whole = Math.rint(result);
        return Math.abs(result - whole) < 1e-12 && Math.pow(base, whole) == value ? whole + 0.0 : result;
    }

    private String describe(double left, double right) {
        return name() + "(" + ValueText.format(Type.DOUBLE, left) + ", " + ValueText.format(Type.DOUBLE, right) + ")";
    }
}
