package dev.locust.table;

import dev.locust.batch.Batch;
import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.column.Column;
import dev.locust.column.Columns;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.MemoryBudget;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rows as plain vectors that only grow at the end. Each version of a table sees its own number of them, so an insert
 * views nothing but its rows, and readers need no lock. The arrays never move: a buffer that is out of room is
 * replaced by a larger copy.
 */
final class WriteBuffer implements Storage {
    private static final int MIN_CAPACITY = 16;

    private final List<ColumnDefinition> columns;
    private final Map<Integer, Integer> positionsById = new HashMap<>();

    /** One for each column, and then the rowids. */
    private final List<Vector> vectors = new ArrayList<>();

    private final long sizeBytes;
    private final Holders holders;
    private int rowCount;

    /** Holds the first rows of an earlier buffer, if any, with room for the new rows and as much again. */
    WriteBuffer(@Nullable WriteBuffer earlier, int kept, NewRows added, MemoryBudget budget) {
        columns = added.visibleColumns();
        int capacity = Math.max(
                MIN_CAPACITY, Integer.highestOneBit(2 * (kept + added.rows().rowCount()) - 1));
        for (int i = 0; i <= columns.size(); i++) {
            ColumnDefinition column = i < columns.size() ? columns.get(i) : ColumnDefinition.ROWID;
            Vector vector = Vector.of(column.type(), capacity);
            if (vector instanceof TextVector text) {
                long keptBytes = earlier == null ? 0 : textBytes(earlier.vectors.get(i), kept);
                text.reserve(2
                        * (keptBytes
                                + textBytes(added.rows().vector(i), added.rows().rowCount())));
            }
            if (earlier != null) {
                vector.copy(earlier.vectors.get(i), 0, kept, 0);
            }
            vectors.add(vector);
            positionsById.put(column.id(), i);
        }
        rowCount = kept;
        sizeBytes = new Batch(vectors, kept).sizeBytes();
        MemoryAccount account = budget.open();
        account.charge(sizeBytes);
        holders = new Holders(account::close);
    }

    private static long textBytes(Vector vector, int count) {
        int[] lengths = ((TextVector) vector).lengths();
        long bytes = 0;
        for (int row = 0; row < count; row++) {
            bytes += vector.isNull(row) ? 0 : lengths[row];
        }
        return bytes;
    }

    List<ColumnDefinition> columnsWithRowId() {
        return Stream.concat(columns.stream(), Stream.of(ColumnDefinition.ROWID))
                .toList();
    }

    Batch view(int from, int count) {
        List<Vector> views = new ArrayList<>();
        for (Vector vector : vectors) {
            views.add(vector.newLike(count));
            views.getLast().view(vector, from, count);
        }
        return new Batch(views, count);
    }

    boolean hasColumnsOf(NewRows added) {
        return columns.equals(added.visibleColumns());
    }

    /**
     * Writes rows after the first {@code at}, and numbers them from the given rowid on unless they bring their own.
     * Returns false if there is no room, or if a version that was never published has already written there.
     */
    synchronized boolean tryAppend(int at, NewRows added, long firstRowId) {
        Batch rows = added.rows();
        if (at != rowCount || !hasRoomFor(rows)) {
            return false;
        }
        rowCount += rows.rowCount();
        for (int i = 0; i < rows.vectors().size(); i++) {
            vectors.get(i).copy(rows.vector(i), 0, rows.rowCount(), at);
        }
        if (!added.hasRowIds()) {
            long[] rowIds = ((LongVector) vectors.getLast()).values();
            for (int row = 0; row < rows.rowCount(); row++) {
                rowIds[at + row] = firstRowId + row;
            }
        }
        return true;
    }

    private boolean hasRoomFor(Batch rows) {
        for (int i = 0; i < columns.size(); i++) {
            if (vectors.get(i) instanceof TextVector text
                    && text.usedBytes() + textBytes(rows.vector(i), rows.rowCount()) > text.bytes().length) {
                return false;
            }
        }
        return rowCount + rows.rowCount() <= vectors.getLast().capacity();
    }

    @Override
    public Set<Integer> columnIds() {
        return positionsById.keySet();
    }

    @Override
    public @Nullable Column column(int id, int visibleRows) {
        Integer position = positionsById.get(id);
        if (position == null) {
            return null;
        }
        Type type = position < columns.size() ? columns.get(position).type() : ColumnDefinition.ROWID.type();
        return Columns.unencoded(type, vectors.get(position), visibleRows);
    }

    @Override
    public long sizeBytes() {
        return sizeBytes;
    }

    @Override
    public Holders holders() {
        return holders;
    }
}
