package dev.locust.operator.scan;

import dev.locust.batch.Batch;
import dev.locust.batch.BatchSource;
import dev.locust.batch.LongVector;
import dev.locust.batch.Piece;
import dev.locust.operator.aggregate.tally.Tally;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Reads a stretch of the numbers from 0 up, as batches of one column. */
public final class Steps implements BatchSource {
    private static final int MIN_PIECE_ROWS = 1 << 17;
    private static final int MAX_PIECES = 1 << 14;

    private final LongVector numbers = new LongVector(Batch.SIZE);
    private final long end;
    private long next;

    private Steps(long from, long end) {
        this.next = from;
        this.end = end;
    }

    public static List<Piece> below(long count) {
        long size = Math.max(MIN_PIECE_ROWS, Math.ceilDiv(count, MAX_PIECES));
        return LongStream.range(0, Math.ceilDiv(count, size))
                .mapToObj(piece -> {
                    long from = piece * size;
                    long rows = Math.min(size, count - from);
                    return new Piece((int) Math.min(rows, Tally.MAX_ROWS), _ -> new Steps(from, from + rows));
                })
                .toList();
    }

    @Override
    public @Nullable Batch next() {
        int count = (int) Math.min(Batch.SIZE, end - next);
        long[] values = numbers.values();
        for (int row = 0; row < count; row++) {
            values[row] = next + row;
        }
        next += count;
        return count == 0 ? null : new Batch(List.of(numbers), count);
    }
}
