package dev.locust.format.json;

import dev.locust.format.FileColumn;
import dev.locust.type.Type;
import java.util.List;

/**
 * The types that hold every value of a column seen so far, as a set of bits. Values only take types away, so the sets
 * of different chunks combine by AND. The column gets the narrowest type that is left.
 */
final class Candidates {
    /** Narrowest first. The first stands for a column with no value yet, and the last is never taken away. */
    private static final List<Type> TYPES = List.of(
            Type.NULL,
            Type.BOOLEAN,
            Type.BIGINT,
            Type.DOUBLE,
            Type.DATE,
            Type.TIMESTAMP,
            Type.TIMESTAMP_NANOS,
            Type.TEXT);

    static final int ALL = (1 << TYPES.size()) - 1;
    private static final int TEXT = bit(Type.TEXT);

    private final Conversion[] conversions;

    /** For one thread. */
    Candidates(Conversion.Cache cache) {
        this.conversions = TYPES.stream()
                .map(type -> cache.of(FileColumn.atLeast("", type)))
                .toArray(Conversion[]::new);
    }

    static boolean canInfer(Type type) {
        return TYPES.contains(type);
    }

    /** A type and those that it widens to. */
    static int atLeast(Type type) {
        return switch (type.kind()) {
            case NULL -> ALL;
            case BIGINT -> bit(type) | atLeast(Type.DOUBLE);
            case DATE -> bit(type) | atLeast(Type.TIMESTAMP);
            case TIMESTAMP -> bit(type) | atLeast(Type.TIMESTAMP_NANOS);
            case BOOLEAN, DOUBLE, TIMESTAMP_NANOS -> bit(type) | TEXT;
            case TEXT, DECIMAL, INTERVAL -> TEXT;
        };
    }

    static Type narrowest(int candidates) {
        return TYPES.get(Integer.numberOfTrailingZeros(candidates));
    }

    /** What is left after a value that is not NULL. */
    int after(int candidates, Cell<?> cell, byte[] bytes) {
        int left = candidates;
        for (int untried = candidates & ~TEXT; untried != 0; untried &= untried - 1) {
            if (!conversions[Integer.numberOfTrailingZeros(untried)].fits(cell, bytes)) {
                left &= ~Integer.lowestOneBit(untried);
            }
        }
        return left;
    }

    private static int bit(Type type) {
        return 1 << TYPES.indexOf(type);
    }
}
