package dev.locust.operator.window;

import dev.locust.batch.Batch;
import dev.locust.batch.BatchSource;
import dev.locust.batch.LongVector;
import dev.locust.batch.Piece;
import dev.locust.batch.Vector;
import dev.locust.plan.FrameBound;
import dev.locust.plan.Ordering;
import dev.locust.plan.TimePlan;
import dev.locust.plan.WindowCall;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads some sorted rows with the results of window functions. */
public final class WindowReader implements BatchSource {
    private final Stretches batch;
    private final List<Call> calls;
    private final List<Vector> vectors;

    /** One function, for one thread. */
    private interface Call {
        void evaluate(Stretches batch, Vector out);
    }

    private WindowReader(Stretches batch, List<Call> calls, List<Vector> vectors) {
        this.batch = batch;
        this.calls = calls;
        this.vectors = vectors;
    }

    public static List<Piece> of(
            TimePlan.Window plan, SortedRows rows, StatementContext context, MemoryAccount memory) {
        Peers known = plan.calls().stream().anyMatch(call -> needsPeers(call, plan.order()))
                ? Peers.of(rows, plan.order(), context.cancellation(), memory)
                : null;
        Supplier<Peers> peers = () -> Objects.requireNonNull(known);
        List<Function<MemoryAccount, Call>> prepared = plan.calls().stream()
                .map(call -> prepare(call, plan.order(), rows, peers, context, memory))
                .toList();
        return rows.pieces(context.workers().size(), (from, to, own) -> {
            Stretches batch = new Stretches(rows, from, to);
            return new WindowReader(
                    batch,
                    prepared.stream().map(call -> call.apply(own)).toList(),
                    batch.newVectors(plan.calls().stream().map(WindowCall::type), own));
        });
    }

    private static boolean needsPeers(WindowCall call, List<Ordering> order) {
        return call instanceof WindowCall.Framed framed
                ? Stream.of(framed.start(), framed.end())
                        .anyMatch(bound -> BoundFinder.simplest(bound, order) instanceof FrameBound.Groups)
                : call instanceof WindowCall.Rank && call != WindowCall.Rank.ROW_NUMBER;
    }

    private static Function<MemoryAccount, Call> prepare(
            WindowCall call,
            List<Ordering> order,
            SortedRows rows,
            Supplier<Peers> peers,
            StatementContext context,
            MemoryAccount memory) {
        return switch (call) {
            case WindowCall.Rank rank
            when rank == WindowCall.Rank.ROW_NUMBER -> _ -> (batch, out) -> Ranks.rowNumbers(batch, (LongVector) out);
            case WindowCall.Rank rank -> _ -> (batch, out) -> Ranks.rank(rank, peers.get(), batch, out);
            case WindowCall.Tile tile -> {
                RowValues counts = rows.values(tile.count());
                yield _ -> (batch, out) -> Ranks.tiles(counts, batch, (LongVector) out);
            }
            case WindowCall.Neighbour near -> {
                Candidates candidates = Candidates.of(rows, near.value(), near.ignoresNulls(), memory);
                yield _ -> new Neighbours(candidates, rows.values(near.distance()), rows.values(near.fallback()))
                        ::evaluate;
            }
            case WindowCall.Framed framed -> {
                Function<MemoryAccount, FrameEvaluator> evaluators =
                        FrameEvaluator.prepare(framed.function(), rows, context.cancellation(), memory);
                yield own -> framed(
                        new BoundFinder(rows, order, peers, framed.start(), false),
                        new BoundFinder(rows, order, peers, framed.end(), true),
                        evaluators.apply(own));
            }
        };
    }

    private static Call framed(BoundFinder start, BoundFinder end, FrameEvaluator evaluator) {
        int[] starts = new int[Batch.SIZE];
        int[] ends = new int[Batch.SIZE];
        return (batch, out) -> {
            start.find(batch, starts);
            end.find(batch, ends);
            for (int i = 0; i < batch.count; i++) {
                ends[i] = Math.max(starts[i], ends[i]);
            }
            evaluator.evaluate(batch.first, starts, ends, batch.count, out);
        };
    }

    @Override
    public @Nullable Batch next() {
        if (!batch.advance()) {
            return null;
        }
        batch.readPassed(vectors);
        for (int call = 0; call < calls.size(); call++) {
            calls.get(call).evaluate(batch, vectors.get(vectors.size() - calls.size() + call));
        }
        return new Batch(vectors, batch.count);
    }
}
