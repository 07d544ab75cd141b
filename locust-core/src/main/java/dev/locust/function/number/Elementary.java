package dev.locust.function.number;

import dev.locust.batch.DoubleVector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.function.Ranges;
import dev.locust.function.ScalarFunction;
import dev.locust.type.OrderKeys;
import dev.locust.type.Range;
import dev.locust.type.Type;
import dev.locust.type.ValueText;
import java.util.List;
import java.util.Locale;

/** The functions from one DOUBLE to another. NaN gives NaN. */
record Elementary(Kind kind) implements ScalarFunction {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double LN_2 = Math.log(2);

    /** Each has the least and the greatest argument that is sure to have a result. */
    enum Kind {
        SQRT("The square root.", 0, INFINITY),
        CBRT("The cube root.", -INFINITY, INFINITY),
        EXP("e to this power.", -INFINITY, 709),
        LN("The natural logarithm.", Double.MIN_VALUE, INFINITY),
        LOG10("The logarithm to base 10.", Double.MIN_VALUE, INFINITY),
        LOG2("The logarithm to base 2.", Double.MIN_VALUE, INFINITY),
        DEGREES("Radians as degrees.", -1e306, 1e306),
        RADIANS("Degrees as radians.", -INFINITY, INFINITY),
        SIN("The sine of radians.", -Double.MAX_VALUE, Double.MAX_VALUE),
        COS("The cosine.", -Double.MAX_VALUE, Double.MAX_VALUE),
        TAN("The tangent.", -Double.MAX_VALUE, Double.MAX_VALUE),
        COT("The cotangent.", -Double.MAX_VALUE, Double.MAX_VALUE),
        ASIN("The inverse sine, in radians.", -1, 1),
        ACOS("The inverse cosine.", -1, 1),
        ATAN("The inverse tangent.", -INFINITY, INFINITY),
        SINH("The hyperbolic sine.", -INFINITY, INFINITY),
        COSH("The hyperbolic cosine.", -INFINITY, INFINITY),
        TANH("The hyperbolic tangent.", -INFINITY, INFINITY);

        final String description;
        final double min;
        final double max;

        Kind(String description, double min, double max) {
            this.description = description;
            this.min = min;
            this.max = max;
        }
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
        return canFail(List.of(Range.ANY));
    }

    @Override
    public boolean canFail(List<Range> arguments) {
        return Ranges.toDouble(arguments.getFirst().min()) < kind.min
                || (kind.max < INFINITY && arguments.getFirst().max() > OrderKeys.ofDouble(kind.max));
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            double[] values = ((DoubleVector) arguments[0]).values();
            double[] results = ((DoubleVector) out).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                double value = values[positions[i]];
                if (value < kind.min || value > kind.max) {
                    check(value);
                }
                results[positions[i]] = apply(value);
            }
        };
    }

    private double apply(double value) {
        return switch (kind) {
            case SQRT -> Math.sqrt(value);
            case CBRT -> StrictMath.cbrt(value);
            case EXP -> Math.exp(value);
            case LN -> Math.log(value);
            case LOG10 -> Math.log10(value);
            case LOG2 -> log2(value);
            case DEGREES -> Math.toDegrees(value);
            case RADIANS -> Math.toRadians(value);
            case SIN -> Math.sin(value);
            case COS -> Math.cos(value);
            case TAN -> Math.tan(value);
            case COT -> 1 / Math.tan(value + 0.0);
            case ASIN -> Math.asin(value);
            case ACOS -> Math.acos(value);
            case ATAN -> Math.atan(value);
            case SINH -> Math.sinh(value);
            case COSH -> Math.cosh(value);
            case TANH -> Math.tanh(value);
        };
    }

    /** Exact for powers of two. */
    private static double log2(double value) {
        double result = Math.log(value) / LN_2;
        return Math.scalb(1.0, (int) Math.rint(result)) == value ? Math.rint(result) : result;
    }

    private void check(double value) {
        String call = name() + "(" + ValueText.format(Type.DOUBLE, value) + ")";
        switch (kind) {
            case EXP, DEGREES -> {
                if (Double.isFinite(value) && Double.isInfinite(apply(value))) {
                    throw ValueText.outOfRange(call, Type.DOUBLE);
                }
            }
            case SQRT ->
                throw new LocustException(
                        ErrorCode.INVALID_POWER, "cannot take the square root of a negative number: " + call);
            case LN, LOG10, LOG2 -> throw noLogarithm(call);
            default ->
                throw new LocustException(ErrorCode.NUMERIC_OUT_OF_RANGE, "the argument is out of range: " + call);
        }
    }

    static LocustException noLogarithm(String call) {
        return new LocustException(
                ErrorCode.INVALID_LOGARITHM, "cannot take the logarithm of zero or a negative number: " + call);
    }
}
