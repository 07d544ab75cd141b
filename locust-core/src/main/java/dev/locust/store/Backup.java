package dev.locust.store;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.runtime.Cancellation;
import dev.locust.table.Partition;
import dev.locust.table.Snapshot;
import dev.locust.table.Table;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.Objects;

/** Writes a snapshot, of a durable database or of one in memory, as a database of its own. */
public final class Backup {
    /** An empty file that is there from the start of a backup to its end. */
    static final String MARKER = "unfinished-backup";

    private Backup() {}

    /** The directory must be absent or empty, and is left empty by a failure. Every column's checksum is verified. */
    public static void write(Snapshot snapshot, Path path, Disk disk, Cancellation cancellation) {
        Directory.make(path, disk);
        Directory directory = Creation.newDirectory(path, disk);
        Path marker = claim(directory);
        try {
            directory.sync();
            IdentityHashMap<Partition, Placement> placements = new IdentityHashMap<>();
            for (Table table : snapshot.tables()) {
                for (Partition partition : table.partitions()) {
                    cancellation.check();
                    if (!partition.isBuffered()) {
                        placements.put(
                                partition,
                                PartitionFile.write(directory, placements.size() + 1, partition.encodedColumns()));
                    }
                }
            }
            Creation.finish(
                    directory, Edit.making(snapshot, partition -> Objects.requireNonNull(placements.get(partition))));
        } catch (RuntimeException | Error e) {
            directory.discard(Manifest.in(path));
            Directory.list(path).stream().filter(FileKind::isData).forEach(directory::discard);
            throw e;
        } finally {
            directory.discard(marker);
        }
    }

    /** Of two backups into one directory, only one can make the marker. */
    private static Path claim(Directory directory) {
        Path marker = directory.path().resolve(MARKER);
        try {
            directory.disk().create(marker).close();
        } catch (FileAlreadyExistsException _) {
            throw notEmpty(directory.path());
        } catch (IOException e) {
            throw Failures.cannotWrite(directory.path(), e);
        }
        if (!Directory.list(directory.path()).stream()
                .allMatch(file -> file.equals(marker) || file.endsWith("lost+found"))) {
            directory.discard(marker);
            throw notEmpty(directory.path());
        }
        return marker;
    }

    private static LocustException notEmpty(Path path) {
        return new LocustException(ErrorCode.INVALID_PARAMETER_VALUE, "cannot back up to " + path + ": it is not empty")
                .withHint("Name a new or empty directory.");
    }
}
