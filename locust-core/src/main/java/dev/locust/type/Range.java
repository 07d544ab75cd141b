package dev.locust.type;

/**
 * Bounds on the {@link OrderKeys order keys} of some values, both inclusive. With {@code min > max} there is no
 * value, or only NULL. A range may be wider than the truth, never narrower.
 */
public record Range(long min, long max, boolean nullable) {
    public static final Range ANY = new Range(Long.MIN_VALUE, Long.MAX_VALUE, true);
    public static final Range NONE = new Range(Long.MAX_VALUE, Long.MIN_VALUE, false);
    public static final Range ONLY_NULL = NONE.withNullable(true);

    public static Range of(long key) {
        return new Range(key, key, false);
    }

    public boolean isEmpty() {
        return min > max;
    }

    /** Whether both ends are short of the limits of a long, where the order keys of wide decimals saturate. */
    public boolean isBounded() {
        return min != Long.MIN_VALUE && max != Long.MAX_VALUE;
    }

    public boolean contains(long key) {
        return min <= key && key <= max;
    }

    public Range withNullable(boolean mayBeNull) {
        return new Range(min, max, mayBeNull);
    }

    public Range union(Range other) {
        if (isEmpty() || other.isEmpty()) {
            return (isEmpty() ? other : this).withNullable(nullable || other.nullable);
        }
        return new Range(Math.min(min, other.min), Math.max(max, other.max), nullable || other.nullable);
    }

    public Range intersect(Range other) {
        long from = Math.max(min, other.min);
        long to = Math.min(max, other.max);
        return new Range(from, to, nullable && other.nullable);
    }
}
