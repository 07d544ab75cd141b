package dev.locust.format.parquet;

import dev.locust.batch.Batch;
import dev.locust.batch.Vector;
import dev.locust.error.LocustException;
import dev.locust.format.FileScan;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.RowGroup;
import org.jspecify.annotations.Nullable;

/** Cuts the row groups that may match into parts. It reads their pages; the parts decompress and decode them. */
final class ParquetScan implements FileScan {
    private static final int MAX_PART_ROWS = 8192;
    private static final int MAX_PART_BYTES = 4 << 20;

    private final Iterator<Source> sources;
    private final List<Type> types;
    private final Predicate<List<Range>> mayMatch;
    private final StatementContext context;
    private final MemoryAccount memory;
    private final Buffers buffers;
    private final Scratch scratch;
    private final Queue<Room> freeRooms = new ConcurrentLinkedQueue<>();
    private @Nullable Source source;
    private @Nullable FileBytes bytes;
    private @Nullable Group group;
    private int nextGroup;
    private long nextRow;
    private long reportedBytes;
    private @Nullable LocustException failure;
    private boolean closed;

    /** A file, and those of the scan's columns that it has, by their place in the scan. */
    record Source(ParquetFile file, Map<Integer, SourceColumn> columns) {}

    /** A part's vectors, which later parts use again. */
    private record Room(List<Vector> vectors, Scratch scratch) {}

    /** A row group, whose dictionaries count until the scan has passed it and its last part is closed. */
    private record Group(
            Map<Integer, ChunkCursor> cursors, long endRow, int partRows, MemoryAccount memory, AtomicInteger users) {
        void release() {
            if (users.decrementAndGet() == 0) {
                memory.close();
            }
        }
    }

    ParquetScan(List<Source> sources, List<Type> types, Predicate<List<Range>> mayMatch, StatementContext context) {
        this.sources = sources.iterator();
        this.types = types;
        this.mayMatch = mayMatch;
        this.context = context;
        this.memory = context.memory().open();
        this.buffers = new Buffers(memory);
        this.scratch = new Scratch(memory);
    }

    @Override
    public synchronized @Nullable Part next() {
        while (!closed) {
            context.cancellation().check();
            if (failure != null) {
                throw failure;
            }
            if (source == null) {
                if (!sources.hasNext()) {
                    return null;
                }
                source = sources.next();
                nextGroup = 0;
                nextRow = 0;
                reportedBytes = 0;
            }
            ParquetFile file = source.file();
            try {
                if (group != null) {
                    return cut(file, group);
                }
                if (nextGroup < file.footer().row_groups.size()) {
                    enter(source, file.footer().row_groups.get(nextGroup++));
                } else {
                    advance(file, 0);
                    leaveFile();
                }
            } catch (IOException | RuntimeException e) {
                failure = e instanceof LocustException placed ? placed : file.failure(e, "");
            }
        }
        return null;
    }

    private void enter(Source from, RowGroup rows) throws IOException {
        ParquetFile file = from.file();
        List<Range> ranges = new ArrayList<>(Collections.nCopies(types.size(), Range.ONLY_NULL));
        from.columns()
                .forEach((place, column) ->
                        ranges.set(place, ChunkRanges.of(file.footer(), column, chunk(rows, column), scratch)));
        if (rows.num_rows == 0 || !mayMatch.test(ranges)) {
            advance(file, rows.num_rows);
            return;
        }
        if (bytes == null) {
            bytes = file.acquire();
        }
        MemoryAccount groupMemory = memory.child();
        Map<Integer, ChunkCursor> cursors = new HashMap<>();
        double rowBytes = 1.0 + Long.BYTES * types.size();
        for (Map.Entry<Integer, SourceColumn> entry : from.columns().entrySet()) {
            SourceColumn column = entry.getValue();
            ColumnMetaData chunk = chunk(rows, column);
            cursors.put(entry.getKey(), new ChunkCursor(file, bytes, column, chunk, nextRow, buffers, groupMemory));
            rowBytes += (double) Math.max(0, chunk.total_uncompressed_size) / rows.num_rows;
        }
        int partRows = Math.clamp((long) (MAX_PART_BYTES / rowBytes), 1, MAX_PART_ROWS);
        group = new Group(cursors, nextRow + rows.num_rows, partRows, groupMemory, new AtomicInteger(1));
    }

    private static ColumnMetaData chunk(RowGroup rows, SourceColumn column) {
        return rows.columns.get(column.leaf().chunk()).meta_data;
    }

    private Part cut(ParquetFile file, Group from) {
        int count = (int) Math.min(from.partRows(), from.endRow() - nextRow);
        Room room = Objects.requireNonNullElseGet(freeRooms.poll(), this::newRoom);
        List<DataPage.Slice> slices = new ArrayList<>();
        for (int place = 0; place < types.size(); place++) {
            Vector vector = room.vectors().get(place);
            vector.reset();
            vector.ensureCapacity(count);
            ChunkCursor cursor = from.cursors().get(place);
            if (cursor == null) {
                int[] levels = scratch.positions(count);
                Arrays.fill(levels, 0, count, 0);
                Nulls.spread(vector, 0, count, levels, Nulls.mark(levels, count, 1, vector, 0));
            } else {
                cursor.cut(vector, count, slices);
            }
        }
        from.users().incrementAndGet();
        advance(file, count);
        if (nextRow == from.endRow()) {
            from.release();
            group = null;
        }
        return new Rows(room, count, slices, from);
    }

    private Room newRoom() {
        return new Room(types.stream().map(type -> Vector.of(type, 0, memory)).toList(), new Scratch(memory));
    }

    private void advance(ParquetFile file, long rows) {
        nextRow += rows;
        long doneBytes = nextRow == file.rowCount()
                ? file.sizeBytes()
                : (long) ((double) nextRow / file.rowCount() * file.sizeBytes());
        context.progress().advance(doneBytes - reportedBytes);
        reportedBytes = doneBytes;
    }

    private void leaveFile() {
        if (source != null && bytes != null) {
            source.file().release(bytes);
        }
        source = null;
        bytes = null;
    }

    @Override
    public synchronized void close() {
        closed = true;
        leaveFile();
        group = null;
        freeRooms.clear();
        memory.close();
    }

    private final class Rows implements Part {
        private final Room room;
        private final int count;
        private final List<DataPage.Slice> slices;
        private final Group owner;
        private boolean isRead;
        private boolean isClosed;

        Rows(Room room, int count, List<DataPage.Slice> slices, Group owner) {
            this.room = room;
            this.count = count;
            this.slices = slices;
            this.owner = owner;
        }

        /** Pages that another worker is on are left for last, so that neighbours work on different columns. */
        @Override
        public Batch read() {
            context.cancellation().check();
            slices.forEach(slice -> slice.page().decodeThrough(slice, false, room.scratch()));
            slices.forEach(slice -> slice.page().decodeThrough(slice, true, room.scratch()));
            isRead = true;
            return new Batch(room.vectors(), count);
        }

        /** The vectors of a part that was not read are not used again, since a later part may still fill them. */
        @Override
        public void close() {
            if (!isClosed) {
                isClosed = true;
                slices.clear();
                owner.release();
                if (isRead) {
                    freeRooms.add(room);
                }
            }
        }
    }
}
