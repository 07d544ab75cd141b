package dev.locust.function.aggregate;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Interval;
import dev.locust.type.OrderKeys;
import dev.locust.type.Type;

/** Exact quantiles of values that their order keys stand for. It keeps every key. */
final class KeyQuantiles implements Accumulator {
    private final Quantile function;
    private final MemoryAccount memory;
    private final GroupLists lists;
    private final KeyReader reader = new KeyReader();

    KeyQuantiles(Quantile function, MemoryAccount memory) {
        this.function = function;
        this.memory = memory;
        this.lists = new GroupLists(memory);
    }

    @Override
    public void ensureGroups(int groupCount) {
        lists.ensureGroups(groupCount);
    }

    @Override
    public void add(int[] groupIds, Vector[] arguments, Selection rows) {
        long[] keys = reader.keysOf(arguments[0], rows);
        int[] positions = rows.positions();
        for (int i = 0; i < rows.count(); i++) {
            lists.add(groupIds[positions[i]], keys[positions[i]]);
        }
    }

    @Override
    public void addToOnlyGroup(int[] zeros, Vector[] arguments, Selection rows) {
        if (rows.isAll()) {
            lists.addAll(0, reader.keysOf(arguments[0], rows), 0, rows.count());
        } else {
            add(zeros, arguments, rows);
        }
    }

    @Override
    public void merge(int[] groupIds, Accumulator source, int[] sourceIds, int count) {
        for (int i = 0; i < count; i++) {
            lists.addAll(groupIds[i], ((KeyQuantiles) source).lists, sourceIds[i]);
        }
    }

    @Override
    public void finish(int[] groupIds, int count, Vector out) {
        try (RankSelector selector = new RankSelector(memory)) {
            for (int i = 0; i < count; i++) {
                int size = lists.size(groupIds[i]);
                if (size == 0) {
                    out.setNull(i);
                } else if (function.method() == Quantile.Method.DISCRETE) {
                    Quantile.write(selector.select(lists, groupIds[i], (int) function.rank(size)), out, i);
                } else {
                    double position = function.position(size);
                    double share = position - Math.floor(position);
                    long low = selector.select(lists, groupIds[i], (int) position);
                    interpolate(low, share == 0 ? low : selector.next(), share, out, i);
                }
            }
        }
    }

    private void interpolate(long low, long high, double share, Vector out, int row) {
        Type argument = function.argument();
        if (argument.equals(Type.DOUBLE)) {
            ((DoubleVector) out).values()[row] = between(OrderKeys.toDouble(low), OrderKeys.toDouble(high), share);
        } else if (out instanceof DoubleVector numbers) {
            numbers.values()[row] =
                    between((double) low, (double) high, share) / (double) Type.powerOfTen(argument.scale());
        } else {
            long unit = argument.equals(Type.DATE) ? Interval.MICROS_PER_DAY : 1;
            Quantile.write(between(low * unit, high * unit, share), out, row);
        }
    }

    private static double between(double low, double high, double share) {
        if (low == high) {
            return low;
        }
        return Double.isFinite(high - low) ? low + (high - low) * share : low * (1 - share) + high * share;
    }

    /** Steps from the nearer end, so that the step fits a long even if the distance does not. */
    private static long between(long low, long high, double share) {
        double distance = high - low >= 0 ? (double) (high - low) : (double) high - (double) low;
        return share <= 0.5 ? low + Math.round(distance * share) : high - Math.round(distance * (1 - share));
    }
}
