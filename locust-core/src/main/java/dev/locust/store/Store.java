package dev.locust.store;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.runtime.MemoryBudget;
import dev.locust.table.ColumnFile;
import dev.locust.table.Partition;
import dev.locust.table.Snapshot;
import dev.locust.table.Table;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * An open database directory. Any thread may write partitions; {@link #append} and {@link #startLog} belong to one thread
 * at a time, and so does a whole checkpoint.
 */
public final class Store implements PartitionHome, AutoCloseable {
    /** Replaying this much takes a few hundredths of a second. */
    private static final long MIN_CHECKPOINT_BYTES = 32 << 20;

    private final Directory directory;
    private final DirectoryLock lock;
    private final Disposal disposal;
    private final MemoryBudget budget;
    private final AtomicLong lastFileNumber = new AtomicLong();
    private final Snapshot recovered;

    /** The snapshot of a failed append that may be in the log all the same, and so must keep its files. */
    private @Nullable Snapshot inDoubt;

    private volatile Log log;
    private volatile long firstLog;
    private volatile long checkpointBytes;

    /** While this is false, a partition that is let go is still a part of the database. */
    private volatile boolean isOpen;

    private Store(Recovery recovery, DirectoryLock lock, MemoryBudget budget) {
        this.directory = recovery.directory();
        this.lock = lock;
        this.disposal = new Disposal(directory);
        this.budget = budget;
        this.firstLog = recovery.firstLog();
        this.checkpointBytes = Math.max(MIN_CHECKPOINT_BYTES, recovery.manifestBytes());
        this.recovered = restore(recovery.image());
        try {
            this.log = resume(recovery);
        } catch (RuntimeException e) {
            recovered.close();
            throw e;
        }
        for (Path file : Directory.list(directory.path())) {
            lastFileNumber.set(Math.max(lastFileNumber.get(), FileKind.PARTITION.numberOf(file)));
        }
        for (Placement placement : recovery.image().placements()) {
            lastFileNumber.set(Math.max(lastFileNumber.get(), placement.fileNumber()));
        }
        disposal.open();
        for (Path file : recovery.leftovers()) {
            disposal.discard(file);
        }
        StagedFiles.clear(directory);
        isOpen = true;
    }

    /** Opens the database in a directory, or starts one if that is absent or empty. */
    public static Store open(Path path, Disk disk, MemoryBudget budget) {
        Directory.make(path, disk);
        if (!Files.exists(Manifest.in(path)) && !Files.exists(path.resolve(DirectoryLock.FILE_NAME))) {
            // Not even a lock file is left among somebody else's files.
            Creation.requireUnused(path);
        }
        DirectoryLock lock = DirectoryLock.forWriting(path);
        try {
            if (!Files.exists(Manifest.in(path))) {
                Creation.requireUnused(path);
                try (Snapshot nothing = Snapshot.empty()) {
                    Creation.finish(Creation.newDirectory(path, disk), Edit.between(nothing, nothing));
                }
            }
            return new Store(new Recovery(path, disk), lock, budget);
        } catch (RuntimeException | Error e) {
            lock.close();
            throw e;
        }
    }

    private Snapshot restore(Image image) {
        try {
            return image.toSnapshot(this::file, budget);
        } catch (LocustException e) {
            throw e.code() == ErrorCode.OUT_OF_MEMORY
                    ? e.withHint(
                            "Opening " + directory.path()
                                    + " needs memory for its newest rows and to mark the deleted ones. Nothing is lost: raise --memory-limit.")
                    : e;
        }
    }

    /** A killed process may have left names that were never synced, and all that is served must last. */
    private static Log resume(Recovery recovery) {
        Directory directory = recovery.directory();
        directory.sync();
        int last = recovery.logs().size() - 1;
        for (int i = 0; i < last; i++) {
            Log.resume(directory, recovery.firstLog() + i, recovery.logs().get(i))
                    .close();
        }
        return Log.resume(directory, recovery.firstLog() + last, recovery.logs().get(last));
    }

    /** Whether the path leads to or through a file that the database has, or may come to have. */
    public boolean owns(Path path) {
        try {
            Path file = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
            Path parent = file.getParent();
            if (parent != null && !Files.isDirectory(parent)) {
                // A backup makes the directories above its own.
                return owns(parent);
            }
            return parent != null
                    && (FileKind.isData(file)
                            || Directory.isUnfinished(file)
                            || file.endsWith(DirectoryLock.FILE_NAME)
                            || file.endsWith(Readers.FILE_NAME))
                    && Files.isSameFile(parent, directory.path());
        } catch (IOException _) {
            return false;
        }
    }

    /** What the directory held when it was opened. The one caller takes it over. */
    public Snapshot recovered() {
        return recovered;
    }

    @Override
    public Partition writePartition(Map<Integer, MemorySegment> encoded, int rowCount, long plainBytes) {
        if (!isOpen) {
            throw new LocustException(ErrorCode.INVALID_STATE, "the database is closed");
        }
        Placement placement = PartitionFile.write(directory, lastFileNumber.incrementAndGet(), encoded);
        return Partition.inFile(file(placement), placement.columns(), rowCount, plainBytes);
    }

    /** What other processes need in order to write {@link StagedFiles} for a table. Closing deletes those that are left. */
    public Parcel stage(Table table) {
        return Parcel.of(StagedFiles.newFolder(directory), table, List.of());
    }

    /** Moves staged files into the database. Unless a commit names them, they go when the caller closes their snapshot. */
    public Snapshot adopt(Parcel staged) {
        return staged.image()
                .toSnapshot(
                        placement -> {
                            long number = lastFileNumber.incrementAndGet();
                            PartitionFile.move(
                                    staged.source().file(FileKind.PARTITION, placement.fileNumber()),
                                    directory,
                                    number);
                            return file(new Placement(number, placement.columns()));
                        },
                        budget);
    }

    private ColumnFile file(Placement placement) {
        return new PartitionFile(directory, placement, budget, this::discard);
    }

    private void discard(Path file) {
        if (isOpen) {
            disposal.discard(file);
        }
    }

    /** Makes a snapshot last in place of the one that does so far. The caller must hold both until this returns. */
    public void append(Snapshot lasting, Snapshot next) {
        settle();
        disposal.retry();
        Edit edit = Edit.between(lasting, next);
        if (edit.isEmpty()) {
            return;
        }
        if (edit.namesFiles()) {
            directory.sync();
        }
        try {
            log.append(edit.bytes());
        } finally {
            inDoubt = log.isInDoubt() ? next.retain() : null;
        }
    }

    private void settle() {
        log.settle();
        if (inDoubt != null) {
            inDoubt.close();
            inDoubt = null;
        }
    }

    /** Whether a checkpoint would save a later start more than it costs. */
    public boolean wantsCheckpoint() {
        return log.sizeBytes() >= checkpointBytes;
    }

    /** Whether the manifest alone is not the whole database. */
    public boolean hasEdits() {
        return log.sizeBytes() > 0 || log.number() > firstLog;
    }

    /** The first half of a checkpoint: later edits go to a new log. */
    public void startLog() {
        // Should this fail, it is not tried again with every commit.
        checkpointBytes = log.sizeBytes() + MIN_CHECKPOINT_BYTES;
        settle();
        Log full = log;
        log = Log.create(directory, full.number() + 1);
        full.close();
    }

    /** The second half, which edits need not wait for. The snapshot is the one that lasted at the first. */
    public void replaceManifest(Snapshot snapshot) {
        long number = log.number();
        checkpointBytes =
                Math.max(MIN_CHECKPOINT_BYTES, Manifest.write(directory, number, Edit.making(snapshot, Placement::of)));
        for (long older = firstLog; older < number; older++) {
            directory.discard(directory.file(FileKind.LOG, older));
        }
        firstLog = number;
    }

    /** Frees the directory. Its files stay, whatever is let go from now on. */
    @Override
    public void close() {
        isOpen = false;
        if (inDoubt != null) {
            inDoubt.close();
        }
        disposal.close();
        StagedFiles.clear(directory);
        log.close();
        lock.close();
    }
}
