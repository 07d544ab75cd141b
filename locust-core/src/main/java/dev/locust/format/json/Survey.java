package dev.locust.format.json;

import dev.locust.error.LocustException;
import dev.locust.format.InOrder;
import dev.locust.format.InputFile;
import dev.locust.format.Reject;
import dev.locust.runtime.MemoryAccount;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** One pass over the files, or their start, that finds the columns, their types and the bad rows. */
final class Survey {
    /** A column under its first spelling, with the offset of its first value in the chunk. */
    record Seen(String name, int offset, int candidates) {}

    private final Source source;
    private final MemoryAccount memory;
    private final Map<String, Seen> columns = new LinkedHashMap<>();
    private final List<Reject> rejects = new ArrayList<>();
    private long[] rejectPositions = new long[0];
    private long rowCount;
    private long rowBytes;
    private double inflation = 1;
    private long storedBytes;
    private boolean isComplete = true;
    private @Nullable Locator locator;
    private int locatedFile;

    /** The account is charged for the rejects. */
    Survey(Source source, MemoryAccount memory) {
        this.source = source;
        this.memory = memory;
    }

    /** Looks at the rows that start within the goal's bytes. */
    Survey run(ChunkSurvey.Goal goal, LongConsumer listener) {
        Queue<ChunkSurvey> idle = new ArrayDeque<>();
        try (MemoryAccount buffers = source.context().memory().open();
                ChunkCutter cutter =
                        new ChunkCutter(source, 0, listener.andThen(count -> storedBytes += count), buffers);
                InOrder<ChunkSurvey> jobs = new InOrder<>(source.context(), done -> idle.add(merge(done)))) {
            while (true) {
                ChunkSurvey job = idle.isEmpty() ? new ChunkSurvey(source.options(), goal, buffers) : idle.remove();
                if (!cut(cutter, job.chunk(), jobs)) {
                    break;
                }
                if (job.chunk().origin().position() >= goal.bytes()) {
                    isComplete = false;
                    break;
                }
                jobs.submit(job::run);
            }
            jobs.finish();
            inflation = (double) cutter.textBytes() / Math.max(1, storedBytes);
            return this;
        } finally {
            if (locator != null) {
                locator.close();
            }
        }
    }

    /** By folded name, in the order of their first rows. */
    Map<String, Seen> columns() {
        return columns;
    }

    /** Whether it has seen every row. */
    boolean isComplete() {
        return isComplete;
    }

    long rowEstimate() {
        return isComplete ? rowCount : (long) (source.sizeBytes() * inflation * rowCount / Math.max(1, rowBytes));
    }

    List<Reject> rejects() {
        return Collections.unmodifiableList(rejects);
    }

    /** Whether a bad row starts at this position in all the files. */
    boolean isRejected(long position) {
        return !rejects.isEmpty() && Arrays.binarySearch(rejectPositions, 0, rejects.size(), position) >= 0;
    }

    /** A bad row in an earlier chunk comes before what is wrong here. */
    private static boolean cut(ChunkCutter cutter, Chunk chunk, InOrder<ChunkSurvey> jobs) {
        try {
            return cutter.next(chunk);
        } catch (LocustException e) {
            jobs.finish();
            throw e;
        }
    }

    private ChunkSurvey merge(ChunkSurvey part) {
        Chunk.Origin origin = part.chunk().origin();
        for (ChunkSurvey.Tally tally : part.tallies()) {
            Seen seen = tally.seen();
            columns.merge(tally.foldedName(), seen, (a, b) -> new Seen(a.name, a.offset, a.candidates & b.candidates));
            if (columns.size() > Limits.COLUMNS) {
                throw error(origin, new Fault(seen.offset, seen.name, Limits.columns()));
            }
        }
        Fault fault = part.fault();
        if (fault != null) {
            throw error(origin, fault);
        }
        part.badRows().forEach(row -> reject(origin, row));
        rowCount += part.rowCount();
        rowBytes += part.surveyedBytes();
        isComplete &= part.surveyedBytes() == part.chunk().length();
        return part;
    }

    private void reject(Chunk.Origin origin, ChunkSurvey.BadRow row) {
        InputFile file = source.files().get(origin.file());
        if (locator == null || locatedFile != origin.file()) {
            if (locator != null) {
                locator.close();
            }
            locator = new Locator(file, source.context().cancellation());
            locatedFile = origin.file();
        }
        memory.charge(row.sizeBytes());
        if (rejects.size() == rejectPositions.length) {
            rejectPositions = memory.grow(rejectPositions, 2 * rejects.size() + 1);
        }
        rejectPositions[rejects.size()] = origin.position() + row.start();
        long line = locator.lineAt(origin.offset() + row.start());
        rejects.add(new Reject(file.name(), line, row.field(), row.error(), row.text()));
    }

    private LocustException error(Chunk.Origin origin, Fault fault) {
        return Locator.error(
                source.files().get(origin.file()),
                origin.offset() + fault.offset(),
                fault.field(),
                fault.problem(),
                source.context().cancellation());
    }
}
