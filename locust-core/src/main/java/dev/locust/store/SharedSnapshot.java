package dev.locust.store;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.runtime.MemoryBudget;
import dev.locust.table.Partition;
import dev.locust.table.Snapshot;
import dev.locust.table.Table;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * The newest commit of a database that another process may be writing. It has every commit that was acknowledged before it
 * was opened, and its partition files stay until it is closed. Opening reads none of them.
 */
public final class SharedSnapshot implements AutoCloseable {
    /** A checkpoint or an append can overtake the reading, which then looks like damage. Real damage stays. */
    private static final int ATTEMPTS = 8;
    /** A writer that has not sealed its last edit by then has died, and the next start will keep that edit. */
    private static final Duration SEAL_PATIENCE = Duration.ofSeconds(2);

    private static final long PAUSE_NANOS = 1_000_000;

    private final Readers.Hold hold;
    private final Directory directory;
    private final Snapshot snapshot;

    private SharedSnapshot(Readers.Hold hold, Recovery recovery) {
        this.hold = hold;
        this.directory = recovery.directory();
        hold.narrowTo(recovery.image().placements().stream()
                .mapToLong(Placement::fileNumber)
                .max()
                .orElse(0));
        this.snapshot = recovery.image().toReadOnlySnapshot(directory, MemoryBudget.unlimited());
    }

    public static boolean existsIn(Path path) {
        return Files.exists(Manifest.in(path));
    }

    public static SharedSnapshot open(Path path) {
        if (!existsIn(path)) {
            throw Failures.noDatabase(path);
        }
        Readers.prepare(path);
        Readers.Hold hold = Readers.Hold.ofEverything(path);
        try {
            return new SharedSnapshot(hold, read(path));
        } catch (RuntimeException | Error e) {
            hold.close();
            throw e;
        }
    }

    private static Recovery read(Path path) {
        for (int attempt = 1; ; attempt++) {
            try {
                Recovery recovery = new Recovery(path, Disk.REAL);
                awaitLastEdit(recovery);
                return recovery;
            } catch (LocustException e) {
                if (attempt == ATTEMPTS) {
                    throw e;
                }
                LockSupport.parkNanos(PAUSE_NANOS << attempt);
            }
        }
    }

    /** An edit is in the log before its sync has succeeded. Only then does anything follow it; otherwise it is taken back. */
    private static void awaitLastEdit(Recovery recovery) {
        Frames.Content log = recovery.logs().getLast();
        if (log.edits().isEmpty() || log.isSealed() || log.tornBytes() > 0) {
            return;
        }
        Path file = recovery.directory()
                .file(FileKind.LOG, recovery.firstLog() + recovery.logs().size() - 1);
        long start = System.nanoTime();
        while (file.toFile().length() == log.end() && System.nanoTime() - start < SEAL_PATIENCE.toNanos()) {
            LockSupport.parkNanos(PAUSE_NANOS);
        }
        ByteBuffer edit = log.edits().getLast();
        ByteBuffer now = Directory.readAll(file);
        if (now.limit() < log.end()
                || !now.slice(log.end() - edit.limit(), edit.limit())
                        .equals(edit.duplicate().rewind())) {
            throw new LocustException(ErrorCode.IO_ERROR, "the writer of " + file + " keeps taking its commits back");
        }
    }

    /** Valid until this is closed. */
    public Snapshot snapshot() {
        return snapshot;
    }

    /** Some of a table's partitions, for another process to read while this is open. */
    public Parcel pack(Table table, List<Partition> partitions) {
        return Parcel.of(directory, table, partitions);
    }

    @Override
    public void close() {
        snapshot.close();
        hold.close();
    }
}
