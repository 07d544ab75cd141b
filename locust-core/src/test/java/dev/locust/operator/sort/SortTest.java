package dev.locust.operator.sort;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.batch.Batch;
import dev.locust.batch.BatchBuilder;
import dev.locust.batch.Piece;
import dev.locust.batch.Vector;
import dev.locust.plan.SortKey;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.MemoryBudget;
import dev.locust.runtime.Progress;
import dev.locust.runtime.StatementContext;
import dev.locust.runtime.WorkerPool;
import dev.locust.type.Interval;
import dev.locust.type.Type;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The radix sort and the parallel merge, against a stable comparison sort. */
class SortTest {
    private static final List<Type> TYPES =
            List.of(Type.BIGINT, Type.DOUBLE, Type.TEXT, Type.decimal(38, 0), Type.INTERVAL, Type.BIGINT);
    private static final List<Double> DOUBLES = List.of(Double.NaN, -0.0, 0.0, 1.5, Double.NEGATIVE_INFINITY, -7.0);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 31, 500, 5000, 120_000})
    void sortsStablyByAnyKeys(int rowCount) {
        SplittableRandom random = new SplittableRandom(rowCount);
        try (WorkerPool workers = new WorkerPool(2)) {
            StatementContext context = new StatementContext(
                    workers, MemoryBudget.unlimited(), Batch.SIZE, new Cancellation(), new Progress());
            for (int round = 0; round < (rowCount > 5000 ? 4 : 30); round++) {
                Batch rows = rows(random, rowCount);
                RowOrder order = new RowOrder(random.ints(random.nextInt(1, 4), 0, 5)
                        .mapToObj(column -> new SortKey(column, random.nextBoolean(), random.nextBoolean()))
                        .toList());
                List<Long> sorted = new ArrayList<>();
                for (Piece piece : new RunMerger(order, TYPES, runs(rows, random)).merge(context, MemoryAccount.NONE)) {
                    Batch batch = piece.opener().apply(MemoryAccount.NONE).next();
                    IntStream.range(0, batch.rowCount())
                            .forEach(row -> sorted.add(batch.vector(5).orderKey(row)));
                }
                assertThat(sorted)
                        .as("%s", order)
                        .isEqualTo(LongStream.range(0, rowCount)
                                .boxed()
                                .sorted((a, b) -> order.compare(rows, a.intValue(), rows, b.intValue()))
                                .toList());
            }
        }
    }

    private static Batch rows(SplittableRandom random, int rowCount) {
        List<Vector> columns =
                TYPES.stream().map(type -> Vector.of(type, rowCount)).toList();
        int shift = random.nextInt(64);
        String prefix = "é".repeat(random.nextInt(3) == 0 && rowCount < 10_000 ? 200 : random.nextInt(8));
        int nullEvery = random.nextBoolean() ? 5 : Integer.MAX_VALUE;
        for (int row = 0; row < rowCount; row++) {
            List<Object> values = List.of(
                    random.nextLong() >> shift,
                    DOUBLES.get(random.nextInt(DOUBLES.size())),
                    prefix + "\0".repeat(random.nextInt(9)) + Long.toString(random.nextLong() >>> shift, 3),
                    BigInteger.valueOf(random.nextLong() >> shift).shiftLeft(random.nextInt(3) * 30),
                    new Interval(random.nextInt(2), random.nextInt(3) * 30, 0));
            for (int column = 0; column < values.size(); column++) {
                columns.get(column).set(row, random.nextInt(nullEvery) == 0 ? null : values.get(column));
            }
            columns.get(5).set(row, (long) row);
        }
        return new Batch(columns, rowCount);
    }

    private static List<Batch> runs(Batch rows, SplittableRandom random) {
        List<Batch> runs = new ArrayList<>();
        for (int from = 0; from < rows.rowCount(); from += runs.getLast().rowCount()) {
            BatchBuilder run = new BatchBuilder(TYPES, 0);
            run.append(rows, from, Math.min(rows.rowCount() - from, random.nextInt(1, 40_000)));
            runs.add(run.build());
        }
        return runs;
    }
}
