package dev.locust.operator.window;

import dev.locust.batch.BatchSource;
import dev.locust.batch.LongVector;
import dev.locust.batch.Piece;
import dev.locust.batch.Vector;
import dev.locust.operator.aggregate.tally.Tally;
import dev.locust.operator.join.BuildColumn;
import dev.locust.plan.Expression;
import dev.locust.runtime.MemoryAccount;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * An input held whole: partition after partition, each in order. It is only read, by all workers at once.
 *
 * @param passed the values that go out as they are; text may be codes
 * @param operands plain columns of the values that functions read, but for constants
 * @param starts where each partition starts, and then the number of rows
 */
public record SortedRows(List<BuildColumn> passed, Map<Expression, BuildColumn> operands, int[] starts) {
    private static final int MIN_PIECE_ROWS = 1 << 16;

    /** Each piece first aggregates the window before it, so there are only enough to keep the workers level. */
    private static final int PIECES_PER_WORKER = 4;

    /** Makes the reader of some rows. */
    interface Opener {
        BatchSource open(int from, int to, MemoryAccount memory);
    }

    public int rowCount() {
        return starts[starts.length - 1];
    }

    /** A partition that was numbered after these rows were arranged has none of them. */
    int startOf(int partition) {
        return starts[Math.min(partition, starts.length - 1)];
    }

    static int partitionOf(int[] starts, int row) {
        int low = 0;
        int high = starts.length - 1;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (starts[middle] <= row) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    BuildColumn column(Expression value) {
        return Objects.requireNonNull(operands.get(value));
    }

    /** A column or a constant. */
    RowValues values(Expression value) {
        if (value instanceof Expression.Constant constant && !operands.containsKey(value)) {
            Vector one = Vector.of(constant.type(), 1);
            one.set(0, constant.value());
            return new RowValues(one, 0);
        }
        return new RowValues(column(value).values(), -1);
    }

    /** The order keys of a time, as one array. */
    long[] times(Expression time, MemoryAccount memory) {
        Vector values = column(time).values();
        if (values instanceof LongVector longs) {
            return longs.values();
        }
        long[] keys = memory.grow(new long[0], rowCount());
        Arrays.setAll(keys, values::orderKey);
        return keys;
    }

    List<Piece> pieces(int workerCount, Opener opener) {
        int size = Math.max(MIN_PIECE_ROWS, Math.ceilDiv(rowCount(), workerCount * PIECES_PER_WORKER));
        return IntStream.range(0, Math.ceilDiv(rowCount(), size))
                .mapToObj(piece -> {
                    int from = piece * size;
                    int to = Math.min(rowCount(), from + size);
                    return new Piece(Math.min(to - from, Tally.MAX_ROWS), memory -> opener.open(from, to, memory));
                })
                .toList();
    }
}
