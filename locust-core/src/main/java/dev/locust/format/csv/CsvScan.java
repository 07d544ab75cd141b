package dev.locust.format.csv;

import dev.locust.batch.Batch;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.FileScan;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import dev.locust.type.Type;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** One reading of some columns of all the files, of which one is open at a time. */
final class CsvScan implements FileScan {
    private final Iterator<CsvFile> files;
    private final List<Integer> columns;
    private final List<Type> types;
    private final int chunkBytes;
    private final StatementContext context;
    private final Runnable onCompletion;
    private final MemoryAccount memory;
    private final Queue<ChunkParser> idle = new ConcurrentLinkedQueue<>();

    /** The parts that have not been read yet, and one more until there is no next part. */
    private final AtomicLong unread = new AtomicLong(1);

    private volatile @Nullable Source source;
    private volatile boolean closed;
    private boolean ended;

    private record Source(CsvFile file, int[] fields, Cutter cutter) {}

    /** @param onCompletion runs, on any thread, once every row has fitted */
    CsvScan(CsvSchema schema, List<Integer> columns, int chunkBytes, StatementContext context, Runnable onCompletion) {
        this.files = schema.files().iterator();
        this.columns = columns;
        this.types = columns.stream().map(schema::type).toList();
        this.chunkBytes = chunkBytes;
        this.context = context;
        this.onCompletion = onCompletion;
        this.memory = context.memory().open();
    }

    @Override
    public synchronized @Nullable Part next() {
        ChunkParser used = idle.poll();
        ChunkParser parser = used == null ? new ChunkParser(memory.scratch()) : used;
        for (Source open = current(); open != null; open = current()) {
            if (open.cutter().next(parser.rows().chunk())) {
                unread.incrementAndGet();
                return new ChunkPart(open, parser);
            }
            open.cutter().close();
            source = null;
        }
        idle.add(parser);
        if (!ended) {
            ended = true;
            countRead();
        }
        return null;
    }

    private @Nullable Source current() {
        if (source == null && files.hasNext()) {
            CsvFile file = files.next();
            CsvSchema.requireUnambiguous(file, columns);
            source = new Source(
                    file,
                    file.fieldsOf(columns),
                    new Cutter(file, chunkBytes, file.track(context.progress()), context));
        }
        if (closed) {
            close();
            throw new LocustException(ErrorCode.INVALID_STATE, "the scan is closed");
        }
        return source;
    }

    private void countRead() {
        if (unread.decrementAndGet() == 0) {
            onCompletion.run();
        }
    }

    /** Takes no lock, since a call to {@link #next} may be waiting for a pipe. */
    @Override
    public void close() {
        closed = true;
        memory.close();
        Source open = source;
        if (open != null) {
            open.cutter().close();
        }
    }

    private final class ChunkPart implements Part {
        private final Source origin;
        private final ChunkParser parser;
        private final AtomicBoolean isClosed = new AtomicBoolean();

        ChunkPart(Source origin, ChunkParser parser) {
            this.origin = origin;
            this.parser = parser;
        }

        @Override
        public Batch read() {
            List<BadRow> malformed = parser.rows().select(origin.file(), false);
            List<BadRow> misfits = parser.convert(origin.file(), origin.fields(), false);
            if (!misfits.isEmpty() || !malformed.isEmpty()) {
                throw (misfits.isEmpty() ? malformed : misfits).getFirst().error();
            }
            countRead();
            return parser.batch(origin.fields(), types);
        }

        @Override
        public void close() {
            if (!isClosed.getAndSet(true)) {
                idle.add(parser);
            }
        }
    }
}
