package dev.locust.function;

import dev.locust.type.OrderKeys;
import dev.locust.type.Range;
import dev.locust.type.Type;

/** The steps that functions share in working out the range of their results. */
public final class Ranges {
    private static final long LOWEST_DOUBLE_KEY = OrderKeys.ofDouble(Double.NEGATIVE_INFINITY);
    private static final long HIGHEST_DOUBLE_KEY = OrderKeys.ofDouble(Double.POSITIVE_INFINITY);

    private Ranges() {}

    public static Range between(long min, long max) {
        return new Range(min, max, false);
    }

    public static Range betweenDoubles(double min, double max) {
        return between(OrderKeys.ofDouble(min), OrderKeys.ofDouble(max));
    }

    public static Range all(Type type) {
        return type.range().withNullable(false);
    }

    /** The range with each end moved into the type's range. */
    public static Range clamp(Range range, Type type) {
        Range limits = type.range();
        return between(
                Math.clamp(range.min(), limits.min(), limits.max()),
                Math.clamp(range.max(), limits.min(), limits.max()));
    }

    /**
     * The bounds if the type holds both, and otherwise the whole type. Cutting them to fit could leave one value, and
     * folding the call to that would hide the other rows' errors.
     */
    public static Range within(Type type, long min, long max) {
        Range limits = type.range();
        return limits.contains(min) && limits.contains(max) ? between(min, max) : all(type);
    }

    /** The double that an end of a range stands for. Ends may lie beyond the keys of the infinities. */
    public static double toDouble(long key) {
        return key > HIGHEST_DOUBLE_KEY ? Double.NaN : OrderKeys.toDouble(Math.max(key, LOWEST_DOUBLE_KEY));
    }
}
