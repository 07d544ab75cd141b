package dev.locust.write;

import dev.locust.batch.Batch;
import dev.locust.batch.SparseBatch;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.runtime.StatementContext;
import dev.locust.runtime.Task;
import dev.locust.runtime.TaskGroup;
import dev.locust.runtime.WorkerPool;
import dev.locust.table.ColumnDefinition;
import dev.locust.table.NewRows;
import dev.locust.table.Partition;
import dev.locust.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Cuts rows into partitions. The caller fills one buffer while the workers encode the other, so memory stays bounded.
 * It belongs to one thread, which is not a worker. After a failure it holds nothing, and its transaction cannot commit.
 */
public final class TableWriter {
    /** Below this, encoding takes less time than waking a worker. */
    private static final long MIN_BYTES_FOR_WORKERS = 32 << 10;

    /** Up to so much goes to the table's write buffer, and is encoded later. */
    private static final long MAX_BUFFERED_BYTES = 256 << 10;

    private final Table table;
    private final List<ColumnDefinition> columns;
    private final Catalog catalog;
    private final StatementContext context;
    private final Consumer<Change> onFinish;
    private final List<Partition> partitions = new ArrayList<>();
    private @Nullable RowBuffer filling;
    private @Nullable Encoding encoding;
    private long rowCount;
    private State state = State.OPEN;

    private enum State {
        OPEN,
        FINISHED,
        DISCARDED
    }

    private record Encoding(RowBuffer buffer, PartitionEncoder encoder, TaskGroup tasks) {}

    TableWriter(
            Table table,
            List<ColumnDefinition> columns,
            Catalog catalog,
            StatementContext context,
            Consumer<Change> onFinish) {
        this.table = table;
        this.columns = columns;
        this.catalog = catalog;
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
            for (int from = 0; from < batch.rowCount(); ) {
                context.cancellation().check();
                if (filling == null) {
                    filling = new RowBuffer(columns, catalog.partitionRows(), context.memory());
                }
                int added = filling.add(batch, from);
                from += added;
                if (added == 0 || filling.hasAllItsRows()) {
                    cut(filling);
                }
            }
            rowCount += batch.rowCount();
        } catch (RuntimeException | Error e) {
            discard();
            throw LocustException.from(e);
        }
    }

    /** Hands the rows to the transaction, and returns how many there are. */
    public long finish() {
        if (state == State.FINISHED) {
            return rowCount;
        }
        checkOpen();
        try {
            Change change = filling != null && suitsWriteBuffer(filling)
                    ? new TableChange.InsertFew(table, new NewRows(columns, filling.rows(), filling.denseBytes()))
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

    /** A table's first rows are encoded at once, since they are often all that it gets. */
    private boolean suitsWriteBuffer(RowBuffer rows) {
        return rows.rowCount() == rowCount
                && rowCount <= Batch.SIZE
                && rows.denseBytes() <= MAX_BUFFERED_BYTES
                && table.nextAddress() > 0;
    }

    private List<Partition> encodeRest() {
        if (filling != null && filling.rowCount() > 0) {
            cut(filling);
        }
        closeFilling();
        filling = collect();
        closeFilling();
        return List.copyOf(partitions);
    }

    /** Starts to encode the full buffer, and goes on with the one before it. */
    private void cut(RowBuffer full) {
        filling = collect();
        PartitionEncoder encoder = new PartitionEncoder(columns, full.rowCount(), catalog);
        TaskGroup tasks = new TaskGroup(context.cancellation());
        encoding = new Encoding(full, encoder, tasks);
        AtomicInteger nextColumn = new AtomicInteger();
        boolean isSmall = full.plainBytes() < MIN_BYTES_FOR_WORKERS;
        for (int i = 0; i < (isSmall ? 1 : context.workers().size()); i++) {
            Task task = tasks.add(() -> {
                int column = nextColumn.getAndIncrement();
                if (column < columns.size()) {
                    encoder.encode(column, full.column(column));
                }
                return column < columns.size();
            });
            if (isSmall) {
                WorkerPool.runToEnd(task);
            } else {
                context.workers().submit(task);
            }
        }
    }

    /** Waits for the partition that is being encoded, if any, and returns its emptied buffer. */
    private @Nullable RowBuffer collect() {
        Encoding awaited = encoding;
        if (awaited == null) {
            return null;
        }
        encoding = null;
        try (PartitionEncoder encoder = awaited.encoder()) {
            awaited.tasks().await();
            partitions.add(encoder.build(awaited.buffer().plainBytes()));
        } catch (RuntimeException | Error e) {
            awaited.buffer().close();
            throw e;
        }
        awaited.buffer().reset();
        return awaited.buffer();
    }

    private void closeFilling() {
        if (filling != null) {
            filling.close();
            filling = null;
        }
    }

    /** Lets go of everything. Tasks that still run touch only the heap, and charge closed accounts, which is free. */
    void discard() {
        state = State.DISCARDED;
        closeFilling();
        if (encoding != null) {
            encoding.encoder().close();
            encoding.buffer().close();
            encoding = null;
        }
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
