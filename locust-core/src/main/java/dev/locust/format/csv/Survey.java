package dev.locust.format.csv;

import dev.locust.error.LocustException;
import dev.locust.format.InOrder;
import dev.locust.format.ReadOptions;
import dev.locust.format.Reject;
import dev.locust.format.csv.token.Chunk;
import dev.locust.format.value.ColumnEvidence;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;

/** Reads whole files on all workers, to learn what their columns hold and which rows are bad. */
final class Survey {
    /** What a reject takes besides its texts. */
    private static final int REJECT_BYTES = 160;

    private final CsvSchema schema;
    private final ReadOptions options;
    private final StatementContext context;

    /** What a worker found in a chunk. */
    private record Findings(ChunkParser parser, List<BadRow> bad, List<ColumnEvidence> evidence) {}

    Survey(CsvSchema schema, ReadOptions options, StatementContext context) {
        this.schema = schema;
        this.options = options;
        this.context = context;
    }

    /** Takes evidence from the first chunk, and returns about how many rows the file has. */
    long sample(CsvFile file, int bytes) {
        AtomicLong storedBytes = new AtomicLong();
        try (MemoryAccount memory = context.memory().open();
                Cutter cutter = new Cutter(file, bytes, storedBytes::addAndGet, context)) {
            ChunkParser parser = new ChunkParser(memory);
            Chunk chunk = parser.rows().chunk();
            if (!cutter.next(chunk)) {
                return 0;
            }
            parser.rows().select(file, false);
            parser.gather(IntStream.range(0, file.evidence.size()).toArray(), file.evidence);
            file.evidence.replaceAll(ColumnEvidence::copy);
            ColumnEvidence.shareConventions(file.evidence);
            double chunks = chunk.onlyFillerFollows() ? 1 : (double) file.input.sizeBytes() / storedBytes.get();
            return Math.round(parser.rows().count() * chunks);
        }
    }

    /** Adds the columns' values to their evidence. Unless bad rows are skipped, it stops at one and returns its error. */
    @Nullable
    LocustException gather(CsvFile file, List<Integer> columns) {
        int[] fields = Arrays.stream(file.fieldsOf(columns))
                .filter(field -> field >= 0)
                .toArray();
        List<ColumnEvidence> evidence =
                Arrays.stream(fields).mapToObj(file.evidence::get).toList();
        return read(
                file,
                () -> evidence.stream().map(ColumnEvidence::copy).toList(),
                (parser, copies) -> {
                    List<BadRow> bad = parser.rows().select(file, options.skipsBadRows());
                    parser.gather(fields, copies);
                    return bad;
                },
                findings -> IntStream.range(0, fields.length)
                        .forEach(i -> evidence.get(i).merge(findings.evidence().get(i))),
                () -> {});
    }

    /**
     * Finds the rows that are malformed or do not fit these columns. Throws for the first, or if bad rows are skipped,
     * marks them in the file and returns them.
     */
    List<Reject> check(CsvFile file, List<Integer> columns, MemoryAccount rejectMemory) {
        int[] fields = Arrays.stream(file.fieldsOf(columns))
                .filter(field -> field >= 0 && !file.readings.get(field).isAmbiguous())
                .toArray();
        List<Reject> rejects = new ArrayList<>();
        LongArrayList offsets = new LongArrayList();
        LocustException error = read(
                file,
                List::of,
                (parser, _) -> {
                    List<BadRow> malformed = parser.rows().select(file, options.skipsBadRows());
                    return Stream.concat(
                                    malformed.stream(), parser.convert(file, fields, options.skipsBadRows()).stream())
                            .sorted(Comparator.comparingLong(BadRow::offset))
                            .toList();
                },
                findings -> findings.bad().forEach(row -> {
                    rejectMemory.charge(REJECT_BYTES
                            + 2L
                                    * (row.reject().text().length()
                                            + row.reject().error().length()));
                    rejects.add(row.reject());
                    offsets.addLong(row.offset());
                }),
                () -> {
                    rejects.clear();
                    offsets.clear();
                });
        if (error != null) {
            throw error;
        }
        file.rejectedOffsets = offsets.toLongArray();
        return rejects;
    }

    /** Starts again whenever a row shows that the sample was misleading. */
    private @Nullable LocustException read(
            CsvFile file,
            Supplier<List<ColumnEvidence>> start,
            BiFunction<ChunkParser, List<ColumnEvidence>, List<BadRow>> job,
            Consumer<Findings> consumer,
            Runnable onRestart) {
        while (true) {
            BadRow stop = readOnce(file, start, job, consumer);
            if (stop == null || !file.mayBeMisjudged(stop)) {
                return stop == null ? null : stop.error();
            }
            file.reconsider(stop);
            schema.addNewFields(file);
            onRestart.run();
        }
    }

    /** Returns the row at which it stopped, if any. */
    private @Nullable BadRow readOnce(
            CsvFile file,
            Supplier<List<ColumnEvidence>> start,
            BiFunction<ChunkParser, List<ColumnEvidence>, List<BadRow>> job,
            Consumer<Findings> consumer) {
        Queue<ChunkParser> idle = new ArrayDeque<>();
        List<BadRow> stops = new ArrayList<>();
        Consumer<Findings> inOrder = findings -> {
            if (stops.isEmpty()) {
                consumer.accept(findings);
                findings.bad().stream()
                        .filter(row -> !options.skipsBadRows() || row.isPastLimit() || file.mayBeMisjudged(row))
                        .findFirst()
                        .ifPresent(stops::add);
            }
            idle.add(findings.parser());
        };
        try (MemoryAccount memory = context.memory().open();
                Cutter cutter = new Cutter(file, options.chunkBytes(), file.track(context.progress()), context);
                InOrder<Findings> jobs = new InOrder<>(context, inOrder)) {
            while (stops.isEmpty()) {
                ChunkParser parser = idle.isEmpty() ? new ChunkParser(memory.scratch()) : idle.remove();
                if (!cutter.next(parser.rows().chunk())) {
                    break;
                }
                List<ColumnEvidence> evidence = start.get();
                jobs.submit(() -> new Findings(parser, job.apply(parser, evidence), evidence));
            }
            jobs.finish();
        }
        return stops.isEmpty() ? null : stops.getFirst();
    }
}
