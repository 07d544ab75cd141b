package dev.locust.operator.sort;

import dev.locust.batch.Batch;
import dev.locust.batch.BatchBuilder;
import dev.locust.plan.SortKey;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the workers of a top-n share: its definition and the {@link Cutoff}. */
public final class TopN {
    private final List<SortKey> keys;
    private final List<Type> typesWithPosition;
    private final RowOrder order;
    private final int count;
    private final boolean firstKeyDecides;
    private volatile @Nullable Cutoff cutoff;

    public TopN(List<SortKey> keys, List<Type> types, int count) {
        this.keys = keys;
        this.count = count;
        this.typesWithPosition =
                Stream.concat(types.stream(), Stream.of(Type.BIGINT)).toList();
        SortKey position = new SortKey(types.size(), false, false);
        this.order =
                new RowOrder(Stream.concat(keys.stream(), Stream.of(position)).toList());
        Type.Form form = types.get(keys.getFirst().column()).form();
        this.firstKeyDecides = keys.size() == 1 && (form == Type.Form.LONG || form == Type.Form.DOUBLE);
    }

    public List<SortKey> keys() {
        return keys;
    }

    public int count() {
        return count;
    }

    /** The lower this is, the sooner rows whose first key lies in the range are worth a visit. */
    public long promise(Range range) {
        SortKey key = keys.getFirst();
        if (range.nullable() && key.nullsFirst()) {
            return Long.MIN_VALUE;
        }
        return range.isEmpty() ? Long.MAX_VALUE : key.descending() ? ~range.max() : range.min();
    }

    /** Whether rows from this position on, with their first key in the range, could be in the result. */
    public boolean mayEnter(Range range, long position) {
        Cutoff last = cutoff;
        if (last == null) {
            return true;
        }
        SortKey key = keys.getFirst();
        boolean earlier = position <= last.position();
        if (last.isNull(key)) {
            boolean tieEnters = range.nullable() && (earlier || keys.size() > 1);
            return tieEnters || (!key.nullsFirst() && !range.isEmpty());
        }
        if (range.nullable() && key.nullsFirst()) {
            return true;
        }
        long limit = key.descending() ? ~last.orderKey(key) : last.orderKey(key);
        return !range.isEmpty()
                && (promise(range) < limit || (promise(range) == limit && (earlier || !firstKeyDecides)));
    }

    @Nullable
    Cutoff cutoff() {
        return cutoff;
    }

    /** For the candidates that the workers have no room for. */
    public ExternalSort newOverflow(StatementContext context, MemoryAccount memory) {
        return new ExternalSort(order, typesWithPosition, count, context, memory);
    }

    BatchBuilder newBuilder(MemoryAccount memory) {
        return new BatchBuilder(typesWithPosition, 0, memory);
    }

    /** The best of the rows in order. If they are enough, their last one may become the cutoff. */
    Batch best(Batch rows, MemoryAccount memory) {
        Batch best = order.sort(rows, count, memory);
        if (best.rowCount() == count) {
            offer(new Cutoff(best, count - 1));
        }
        return best;
    }

    private synchronized void offer(Cutoff candidate) {
        Cutoff last = cutoff;
        if (last == null || order.compare(candidate.rows(), candidate.row(), last.rows(), last.row()) < 0) {
            cutoff = candidate;
        }
    }

    /** The result, from every worker's rows. */
    public Batch merge(List<TopRows> partials, MemoryAccount memory) {
        BatchBuilder all = newBuilder(memory);
        for (TopRows partial : partials) {
            all.append(partial.rows(), 0, partial.rows().rowCount());
        }
        Batch best = best(all.build(), memory);
        return new Batch(best.vectors().subList(0, best.vectors().size() - 1), best.rowCount());
    }
}
