package dev.locust.operator.join;

import dev.locust.batch.Batch;
import dev.locust.batch.BatchSource;
import dev.locust.batch.LongVector;
import dev.locust.batch.Piece;
import dev.locust.batch.Vector;
import dev.locust.runtime.MemoryAccount;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a stretch of a table's rows once the probe side is done: their columns, and then whether each was matched. */
public final class MarkedRows implements BatchSource {
    private static final int PIECE_ROWS = 1 << 16;

    private final JoinTable table;
    private final int end;
    private final List<Vector> vectors = new ArrayList<>();

    private final LongVector found = new LongVector(Batch.SIZE);
    private int next;

    private MarkedRows(JoinTable table, int from, MemoryAccount memory) {
        this.table = table;
        this.next = from;
        this.end = Math.min(table.rowCount(), from + PIECE_ROWS);
        table.columns().forEach(column -> vectors.add(Vector.of(column.type(), Batch.SIZE, memory)));
        vectors.add(found);
    }

    public static List<Piece> of(JoinTable table) {
        return IntStream.iterate(0, from -> from < table.rowCount(), from -> from + PIECE_ROWS)
                .mapToObj(from -> new Piece(
                        Math.min(PIECE_ROWS, table.rowCount() - from), memory -> new MarkedRows(table, from, memory)))
                .toList();
    }

    @Override
    public @Nullable Batch next() {
        int count = Math.min(Batch.SIZE, end - next);
        if (count == 0) {
            return null;
        }
        for (int column = 0; column < table.columns().size(); column++) {
            table.columns().get(column).read(next, count, vectors.get(column));
        }
        for (int row = 0; row < count; row++) {
            found.values()[row] = table.marks()[next + row] ? 1 : 0;
        }
        next += count;
        return new Batch(vectors, count);
    }
}
