package dev.locust.operator.window;

import dev.locust.batch.Batch;
import dev.locust.batch.LongVector;
import dev.locust.batch.Vector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.operator.join.JoinTable;
import dev.locust.plan.Expression;
import dev.locust.plan.FrameBound;
import dev.locust.plan.Ordering;
import dev.locust.type.Type;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds one end of each row's frame: its first row, or the one after its last. For one thread. */
final class BoundFinder {
    private final SortedRows rows;
    private final List<Ordering> order;
    private final Supplier<Peers> peers;
    private final FrameBound bound;
    private final @Nullable RowValues operand;

    /** 1 for the end of a frame, and 0 for its start. */
    private final int after;

    private final long[] limits = new long[Batch.SIZE];
    private int previous;

    /** The rows of the current partition whose ordering is not NULL. */
    private int partition = -1;

    private int valuesStart;
    private int valuesEnd;

    BoundFinder(SortedRows rows, List<Ordering> order, Supplier<Peers> peers, FrameBound written, boolean isEnd) {
        this.rows = rows;
        this.order = order;
        this.peers = peers;
        this.bound = simplest(written, order);
        this.after = isEnd ? 1 : 0;
        this.operand = switch (bound) {
            case FrameBound.Rows(Expression distance) -> rows.values(distance);
            case FrameBound.Groups(Expression distance) -> rows.values(distance);
            case FrameBound.Value(Expression limit) -> rows.values(limit);
            case FrameBound.Unbounded _, FrameBound.Distance _ -> null;
        };
    }

    /** The ties of the current row can be found without numbering all groups. */
    static FrameBound simplest(FrameBound bound, List<Ordering> order) {
        if (!bound.equals(new FrameBound.Groups(new Expression.Constant(0L, Type.BIGINT)))) {
            return bound;
        }
        return order.isEmpty()
                ? new FrameBound.Unbounded()
                : order.size() == 1 && order.getFirst().value().type().form() == Type.Form.LONG
                        ? new FrameBound.Distance(0)
                        : bound;
    }

    void find(Stretches batch, int[] out) {
        switch (bound) {
            case FrameBound.Unbounded _ ->
                System.arraycopy(after == 0 ? batch.starts : batch.ends, 0, out, 0, batch.count);
            case FrameBound.Rows _ -> byRows(batch, distances(batch), out);
            case FrameBound.Groups _ -> byGroups(batch, distances(batch), out);
            case FrameBound.Distance(long distance) -> byDistance(batch, distance, out);
            case FrameBound.Value _ -> byValue(batch, Objects.requireNonNull(operand), out);
        }
    }

    private RowValues distances(Stretches batch) {
        RowValues distances = Objects.requireNonNull(operand);
        for (int i = 0; i < batch.count && distances.vector().mayHaveNulls(); i++) {
            if (distances.isNull(batch.first + i)) {
                throw nullOffset();
            }
        }
        return distances;
    }

    private static LocustException nullOffset() {
        return new LocustException(ErrorCode.NULL_VALUE_NOT_ALLOWED, "the offset of a window's frame must not be NULL");
    }

    private static int narrowed(long distance) {
        return Math.clamp(distance, -JoinTable.MAX_ROWS - 1, JoinTable.MAX_ROWS + 1);
    }

    private void byRows(Stretches batch, RowValues distances, int[] out) {
        if (distances.mask() == 0) {
            int first = batch.first + narrowed(distances.longAt(0)) + after;
            for (int i = 0; i < batch.count; i = batch.runEnd(i)) {
                ramp(first, batch.starts[i], batch.ends[i], i, batch.runEnd(i), out);
            }
            return;
        }
        for (int i = 0; i < batch.count; i++) {
            int row = batch.first + i;
            out[i] = Math.max(batch.starts[i], Math.min(row + narrowed(distances.longAt(row)) + after, batch.ends[i]));
        }
    }

    private static void ramp(int first, int least, int greatest, int from, int to, int[] out) {
        for (int i = from; i < to; i++) {
            out[i] = Math.max(least, Math.min(first + i, greatest));
        }
    }

    private void byGroups(Stretches batch, RowValues distances, int[] out) {
        int[] groupOf = peers.get().groupOf();
        int[] starts = peers.get().starts();
        for (int i = 0; i < batch.count; i++) {
            int row = batch.first + i;
            int group = groupOf[row] + narrowed(distances.longAt(row)) + after;
            out[i] = starts[Math.max(groupOf[batch.starts[i]], Math.min(group, groupOf[batch.ends[i]]))];
        }
    }

    private void byDistance(Stretches batch, long distance, int[] out) {
        LongVector key = (LongVector) rows.column(order.getFirst().value()).values();
        long[] times = key.values();
        for (int from = 0; from < batch.count; from = batch.runEnd(from)) {
            int to = batch.runEnd(from);
            enter(batch, from, key);
            if (order.getFirst().descending()
                    || batch.first + from < valuesStart
                    || batch.first + to > valuesEnd
                    || overflows(times[batch.first + from], distance)
                    || overflows(times[batch.first + to - 1], distance)) {
                eachByDistance(batch, from, to, times, distance, out);
            } else if (distance == 0 && after == 1) {
                endsOfTies(times, batch.first, from, to, out);
            } else {
                for (int i = from; i < to; i++) {
                    limits[i] = times[batch.first + i] + distance;
                }
                Search.findAll(times, valuesStart, valuesEnd, previous, limits, from, to, after, out);
            }
            previous = out[to - 1];
        }
    }

    /** CURRENT ROW, the usual end, takes one search and then a pass backwards. */
    private void endsOfTies(long[] times, int first, int from, int to, int[] out) {
        int last = first + to - 1;
        int end = Search.firstAbove(times, 0, last, valuesEnd, Math.max(last, previous), times[last]);
        out[to - 1] = end;
        for (int i = to - 2; i >= from; i--) {
            end = times[first + i] == times[first + i + 1] ? end : first + i + 1;
            out[i] = end;
        }
    }

    private static boolean overflows(long time, long distance) {
        return Search.saturated(time, distance) != time + distance;
    }

    private void eachByDistance(Stretches batch, int from, int to, long[] times, long distance, int[] out) {
        long flip = order.getFirst().descending() ? -1 : 0;
        int found = previous;
        for (int i = from; i < to; i++) {
            int row = batch.first + i;
            long time = times[row] ^ flip;
            if (row < valuesStart || row >= valuesEnd) {
                found = amongNulls(batch, i);
            } else if (overflows(time, distance)) {
                found = distance < 0 ? valuesStart : valuesEnd;
            } else {
                found = after == 0
                        ? Search.firstAtLeast(times, flip, valuesStart, valuesEnd, found, time + distance)
                        : Search.firstAbove(times, flip, valuesStart, valuesEnd, found, time + distance);
            }
            out[i] = found;
        }
    }

    private void byValue(Stretches batch, RowValues limits, int[] out) {
        Vector key = rows.column(order.getFirst().value()).values();
        for (int i = 0; i < batch.count; i++) {
            int row = batch.first + i;
            enter(batch, i, key);
            if (!key.isNull(row) && limits.isNull(row)) {
                throw nullOffset();
            }
            previous = key.isNull(row) ? amongNulls(batch, i) : search(key, limits.vector(), row & limits.mask());
            out[i] = previous;
        }
    }

    /** Gallops on from the last row's bound, if this one is not before it. */
    private int search(Vector key, Vector limits, int limit) {
        int low = Math.max(valuesStart, Math.min(previous, valuesEnd));
        int high = low;
        if (low > valuesStart && !precedes(key, low - 1, limits, limit)) {
            low = valuesStart;
        } else {
            for (long step = 1; high < valuesEnd && precedes(key, high, limits, limit); step <<= 1) {
                low = high + 1;
                high = (int) Math.min(valuesEnd, high + step);
            }
        }
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (precedes(key, middle, limits, limit)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private boolean precedes(Vector key, int row, Vector limits, int limit) {
        return (order.getFirst().descending() ? limits.compare(limit, key, row) : key.compare(row, limits, limit))
                < after;
    }

    private void enter(Stretches batch, int i, Vector key) {
        if (batch.partitions[i] != partition) {
            partition = batch.partitions[i];
            valuesStart = batch.starts[i];
            valuesEnd = batch.ends[i];
            while (order.getFirst().nullsFirst() && valuesStart < valuesEnd && key.isNull(valuesStart)) {
                valuesStart++;
            }
            while (valuesStart < valuesEnd && key.isNull(valuesEnd - 1)) {
                valuesEnd--;
            }
        }
    }

    private int amongNulls(Stretches batch, int i) {
        boolean nullsFirst = order.getFirst().nullsFirst();
        return after == 0 ? (nullsFirst ? batch.starts[i] : valuesEnd) : nullsFirst ? valuesStart : batch.ends[i];
    }
}
