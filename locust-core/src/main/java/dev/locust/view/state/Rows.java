package dev.locust.view.state;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.kernel.Hashes;
import dev.locust.operator.hash.KeyTable;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Type;
import java.util.Arrays;
import java.util.List;

/** Hashes and compares rows of plain vectors. A change names a row by its very bits, so here -0.0 is not 0.0. */
public final class Rows {
    private static final long NULL_WORD = 0x6a09e667f3bcc908L;

    private Rows() {}

    /** Values that SQL finds equal hash alike, also where one is a wide decimal and the other is not. */
    public static void hash(List<Vector> columns, int from, int count, long[] out) {
        Arrays.fill(out, 0, count, 1);
        for (Vector column : columns) {
            if (column instanceof LongVector longs && !column.mayHaveNulls()) {
                long[] values = longs.values();
                for (int i = 0; i < count; i++) {
                    out[i] = Hashes.mix(out[i], values[from + i]);
                }
            } else {
                for (int i = 0; i < count; i++) {
                    out[i] = Hashes.mix(out[i], wordOf(column, from + i));
                }
            }
        }
    }

    private static long wordOf(Vector column, int row) {
        if (column.isNull(row)) {
            return NULL_WORD;
        }
        boolean isNarrow = column instanceof WideVector wide && wide.highs()[row] == wide.lows()[row] >> 63;
        return isNarrow ? ((WideVector) column).lows()[row] : KeyTable.wordOf(column, row);
    }

    /** Whether two rows are the same in as many columns as the first list has. */
    public static boolean same(List<Vector> columns, int row, List<Vector> others, int otherRow) {
        for (int column = 0; column < columns.size(); column++) {
            Vector left = columns.get(column);
            Vector right = others.get(column);
            if (compare(left, row, right, otherRow) != 0 || compareBits(left, row, right, otherRow) != 0) {
                return false;
            }
        }
        return true;
    }

    /** In SQL's order, with NULL as the largest value. */
    public static int compare(Vector left, int row, Vector right, int otherRow) {
        return left.isNull(row) || right.isNull(otherRow)
                ? Boolean.compare(left.isNull(row), right.isNull(otherRow))
                : left.compare(row, right, otherRow);
    }

    /** Orders the values that {@link #compare} finds equal. */
    static int compareBits(Vector left, int row, Vector right, int otherRow) {
        if (left.isNull(row)) {
            return 0;
        } else if (left instanceof DoubleVector doubles) {
            return Double.compare(doubles.values()[row], ((DoubleVector) right).values()[otherRow]);
        }
        return left instanceof WideVector wide
                ? Long.compare(wide.lows()[row], ((WideVector) right).lows()[otherRow])
                : 0;
    }

    public static List<Vector> newVectors(List<Type> types, int capacity, MemoryAccount memory) {
        return types.stream().map(type -> Vector.of(type, capacity, memory)).toList();
    }

    /** A length for an array by row that has become too short. */
    public static int grownLength(int length, int needed) {
        if (needed < 0 || needed > 1 << 29) {
            throw new LocustException(
                    ErrorCode.LIMIT_EXCEEDED, "one piece of its state passes the limit of 536,870,912 rows");
        }
        return Math.max(needed, length + length / 2);
    }

    public static int[] ensure(int[] array, int needed, MemoryAccount memory) {
        return needed <= array.length ? array : memory.grow(array, grownLength(array.length, needed));
    }

    public static long[] ensure(long[] array, int needed, MemoryAccount memory) {
        return needed <= array.length ? array : memory.grow(array, grownLength(array.length, needed));
    }
}
