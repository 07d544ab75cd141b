package dev.locust.format.csv;

import dev.locust.batch.LongVector;
import dev.locust.batch.Vector;
import dev.locust.type.Dates;
import dev.locust.type.Type;
import java.util.List;

/**
 * The types that hold every value of a column seen so far, as a set of bits. Values only take types away, so the sets
 * of different chunks combine by AND, in any order. The column gets the narrowest type that is left.
 */
final class Candidates {
    /** Narrowest first. The first stands for a column with no value yet, and the last is never taken away. */
    private static final List<Type> TYPES = List.of(
            Type.TEXT,
            Type.BOOLEAN,
            Type.BIGINT,
            Type.DOUBLE,
            Type.DATE,
            Type.TIMESTAMP,
            Type.TIMESTAMP_NANOS,
            Type.TEXT);

    static final int ALL = (1 << TYPES.size()) - 1;

    private static final int NO_VALUE = 1;
    private static final int TEXT = 1 << (TYPES.size() - 1);
    private static final int DOUBLE = 1 << TYPES.indexOf(Type.DOUBLE);
    private static final int NANOS = 1 << TYPES.indexOf(Type.TIMESTAMP_NANOS);

    private Candidates() {}

    static Type narrowest(int candidates) {
        return TYPES.get(Integer.numberOfTrailingZeros(candidates));
    }

    /** The narrowest type of one value, which starts the array. */
    static Type typeOf(byte[] bytes, int length, FieldParser parser) {
        return narrowest(afterValue(ALL & ~NO_VALUE, bytes, 0, length, parser));
    }

    static boolean hasNoValue(int candidates) {
        return (candidates & NO_VALUE) != 0;
    }

    /** What is left after one field of each row of the tokenizer's block. */
    static int afterFields(int candidates, Tokenizer block, int field, int rows, FieldParser parser) {
        byte[] bytes = block.bytes();
        int left = candidates;
        for (int row = 0; row < rows && left != TEXT; row++) {
            int index = row * block.fieldCount() + field;
            int start = block.starts()[index];
            int end = start + block.lengths()[index];
            while (start < end && FieldParser.isPadding(bytes[start])) {
                start++;
            }
            while (start < end && FieldParser.isPadding(bytes[end - 1])) {
                end--;
            }
            if (start < end) {
                left = afterValue(left & ~NO_VALUE, bytes, start, end - start, parser);
            } else if (block.isSurelyEmptyText(index)) {
                left = TEXT;
            }
        }
        return left;
    }

    private static int afterValue(int candidates, byte[] bytes, int start, int length, FieldParser parser) {
        int left = candidates;
        for (int untried = candidates & ~TEXT; untried != 0; untried &= untried - 1) {
            if (!parser.readPlain(narrowest(untried).kind(), bytes, start, length)) {
                left &= ~Integer.lowestOneBit(untried);
            }
        }
        return left;
    }

    /** What is left after values that were read as the given type. The wider types hold all but the extreme ones. */
    static int afterValues(int candidates, Type type, Vector vector, int from, int to) {
        return switch (type.kind()) {
            case BIGINT -> keepIfWithin(candidates, DOUBLE, FieldParser.EXACT_DOUBLE_LIMIT - 1, vector, from, to);
            case DATE -> keepIfWithin(candidates, NANOS, Long.MAX_VALUE / Dates.NANOS_PER_DAY, vector, from, to);
            case TIMESTAMP -> keepIfWithin(candidates, NANOS, Long.MAX_VALUE / Dates.NANOS_PER_MICRO, vector, from, to);
            default -> candidates;
        };
    }

    private static int keepIfWithin(int candidates, int wider, long bound, Vector vector, int from, int to) {
        long[] values = ((LongVector) vector).values();
        for (int row = from; row < to; row++) {
            if (values[row] > bound || values[row] < -bound) {
                return candidates & ~wider;
            }
        }
        return candidates;
    }
}
