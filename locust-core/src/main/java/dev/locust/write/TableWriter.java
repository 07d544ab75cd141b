package dev.locust.write;

import dev.locust.batch.Batch;
import dev.locust.batch.LongVector;
import dev.locust.batch.SparseBatch;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.plan.Plans;
import dev.locust.runtime.StatementContext;
import dev.locust.table.ColumnDefinition;
import dev.locust.table.NewRows;
import dev.locust.table.Partition;
import dev.locust.table.Periods;
import dev.locust.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Cuts rows into partitions. The caller fills one buffer while the workers encode the other, so memory stays bounded.
 * Each buffer becomes a partition for each of its periods, but for those that become {@link StagedRows}.
 * It belongs to one thread, which is not a worker. After a failure it holds nothing, and its transaction cannot commit.
 */
public final class TableWriter {
    /** Up to so much goes to the table's write buffer, and is encoded later. */
    private static final long MAX_BUFFERED_BYTES = 256 << 10;

    private final Table table;
    private final List<ColumnDefinition> columns;
    /** Those of the buffers: the given ones, and then the rowid offset if rows may move and have no rowids yet. */
    private final List<ColumnDefinition> buffered;

    private final StagedRows staged;
    private final PartitionMaker maker;
    private final StatementContext context;
    private final Consumer<Change> onFinish;
    private final List<Partition> partitions = new ArrayList<>();
    private @Nullable RowBuffer filling;
    private @Nullable BufferEncoding encoding;
    private long rowCount;
    private long keptRowCount;
    private State state = State.OPEN;

    private enum State {
        OPEN,
        FINISHED,
        DISCARDED
    }

    TableWriter(
            Table table,
            List<ColumnDefinition> columns,
            PartitionMaker maker,
            StatementContext context,
            Consumer<Change> onFinish) {
        this.table = table;
        this.columns = columns;
        this.buffered = table.schema().organization().movesRows() && !columns.contains(ColumnDefinition.ROWID)
                ? Plans.concat(columns, List.of(ColumnDefinition.ROWID_OFFSET))
                : columns;
        this.staged = new StagedRows(buffered);
        this.maker = maker;
        this.context = context;
        this.onFinish = onFinish;
    }

    /** Copies any number of rows, given as one plain vector for each of the table's columns. */
    public void append(Batch batch) {
        if (batch.vectors().size() != columns.size()) {
            discard();
            throw LocustException.from(new IllegalArgumentException(
                    batch.vectors().size() + " vectors for " + columns.size() + " columns"));
        }
        append(SparseBatch.of(batch));
    }

    /** Copies any number of rows. Their column numbers are places among this writer's columns; any others are NULL. */
    public void append(SparseBatch batch) {
        checkOpen();
        try {
            add(buffered.size() > columns.size() ? withOffsets(batch) : batch, true);
            rowCount += batch.rowCount();
        } catch (RuntimeException | Error e) {
            discard();
            throw LocustException.from(e);
        }
    }

    private SparseBatch withOffsets(SparseBatch batch) {
        LongVector offsets = new LongVector(batch.rowCount());
        Arrays.setAll(offsets.values(), row -> rowCount + row);
        SparseBatch.Values values = new SparseBatch.Values(columns.size(), offsets, null, batch.rowCount());
        return new SparseBatch(Plans.concat(batch.columns(), List.of(values)), batch.rowCount());
    }

    private void add(SparseBatch batch, boolean mayStage) {
        for (int from = 0; from < batch.rowCount(); ) {
            context.cancellation().check();
            RowBuffer rows = filling();
            int added = rows.add(batch, from);
            from += added;
            if (added == 0 || rows.hasAllItsRows()) {
                cut(mayStage);
            }
        }
    }

    private RowBuffer filling() {
        if (filling == null) {
            filling = new RowBuffer(buffered, maker.partitionRows(), context.memory());
        }
        return filling;
    }

    /** Hands the rows to the transaction, and returns how many there are. */
    public long finish() {
        if (state == State.FINISHED) {
            return rowCount;
        }
        checkOpen();
        try {
            Change change = filling != null && suitsWriteBuffer(filling)
                    ? new TableChange.InsertFew(table, fewRows(filling))
                    : new TableChange.Insert(table, encodeRest());
            context.cancellation().check();
            if (rowCount > 0) {
                onFinish.accept(change);
            }
            state = State.FINISHED;
            return rowCount;
        } catch (RuntimeException | Error e) {
            discard();
            throw LocustException.from(e);
        }
    }

    /** A table's first rows are encoded at once, since they are often all that it gets. So are rows without columns. */
    private boolean suitsWriteBuffer(RowBuffer rows) {
        return rows.rowCount() == rowCount
                && rowCount <= Batch.SIZE
                && rows.denseBytes() <= MAX_BUFFERED_BYTES
                && !columns.isEmpty()
                && table.nextAddress() > 0;
    }

    private NewRows fewRows(RowBuffer rows) {
        long offsetBytes = (long) Long.BYTES * (buffered.size() - columns.size()) * rows.rowCount();
        Batch given = new Batch(rows.rows().vectors().subList(0, columns.size()), rows.rowCount());
        return new NewRows(columns, given, rows.denseBytes() - offsetBytes);
    }

    private List<Partition> encodeRest() {
        closeCollected();
        cut(!staged.isEmpty());
        closeCollected();
        Periods periods = Periods.of(table.schema());
        if (periods != null) {
            while (!staged.isEmpty()) {
                staged.takeNext(periods, filling().roomFor(staged.bytesPerRow()), batch -> add(batch, false));
                cut(false);
            }
            closeCollected();
            partitions.sort(Comparator.comparingLong(periods::of));
        }
        closeFilling();
        return List.copyOf(partitions);
    }

    /** Starts to encode the buffer that is being filled, if it has rows, and goes on with the one before it. */
    private void cut(boolean mayStage) {
        RowBuffer full = filling;
        if (full != null && full.rowCount() > 0) {
            filling = collect();
            encoding = new BufferEncoding(full, maker, context);
            encoding.start(table.schema(), mayStage);
        }
    }

    /** Waits for the buffer that is being encoded, if any, and returns it emptied. */
    private @Nullable RowBuffer collect() {
        BufferEncoding awaited = encoding;
        if (awaited == null) {
            return null;
        }
        awaited.finish(this::keep, staged);
        awaited.close();
        awaited.buffer().reset();
        encoding = null;
        return awaited.buffer();
    }

    private void keep(Partition partition) {
        boolean isInOrder = buffered.size() == columns.size();
        partitions.add(isInOrder ? partition.numberedFrom(0, keptRowCount) : partition);
        keptRowCount += partition.rowCount();
    }

    private void closeCollected() {
        RowBuffer emptied = collect();
        if (emptied != null) {
            emptied.close();
        }
    }

    private void closeFilling() {
        if (filling != null) {
            filling.close();
            filling = null;
        }
    }

    /** Lets go of everything. */
    void discard() {
        state = State.DISCARDED;
        closeFilling();
        if (encoding != null) {
            encoding.close();
            encoding.buffer().close();
            encoding = null;
        }
        staged.close();
        partitions.forEach(Partition::release);
        partitions.clear();
    }

    private void checkOpen() {
        if (state != State.OPEN) {
            String reason = state == State.FINISHED ? "has finished" : "failed or was rolled back";
            throw new LocustException(ErrorCode.INVALID_STATE, "the write " + reason);
        }
    }
}
