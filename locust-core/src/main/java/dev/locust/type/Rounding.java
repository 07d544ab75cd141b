package dev.locust.type;

/** Which way a number goes when digits are dropped. */
public enum Rounding {
    FLOOR,
    CEILING,
    TOWARD_ZERO,
    /** Halves go away from zero. */
    NEAREST;

    /** The rounded quotient, for a divisor from 1 to 10^18. */
    public long divide(long value, long divisor) {
        return switch (this) {
            case FLOOR -> Math.floorDiv(value, divisor);
            case CEILING -> Math.ceilDiv(value, divisor);
            case TOWARD_ZERO -> value / divisor;
            case NEAREST -> value / divisor + (2 * Math.abs(value % divisor) >= divisor ? Long.signum(value) : 0);
        };
    }
}
