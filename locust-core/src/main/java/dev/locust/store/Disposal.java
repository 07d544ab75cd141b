package dev.locust.store;

import java.nio.file.Path;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Deletes the partition files that the database has dropped, once none of its {@link Readers} needs them. */
final class Disposal {
    private final Directory directory;
    private final NavigableSet<Long> waiting = new TreeSet<>();
    private Readers.@Nullable Hold keepsReadersOpen;

    Disposal(Directory directory) {
        this.directory = directory;
    }

    /** Makes the file through which readers are seen, and keeps it open until {@link #close}. */
    synchronized void open() {
        Readers.prepare(directory.path());
        keepsReadersOpen = Readers.Hold.ofNothing(directory.path());
    }

    synchronized void discard(Path file) {
        long number = FileKind.PARTITION.numberOf(file);
        if (number < 0) {
            directory.discard(file);
        } else {
            waiting.add(number);
            retry();
        }
    }

    /** A reader that needs a file holds all the older ones too. */
    synchronized void retry() {
        while (!waiting.isEmpty() && !Readers.mayNeed(directory.path(), waiting.getLast())) {
            directory.discard(directory.file(FileKind.PARTITION, waiting.removeLast()));
        }
    }

    /** The files that a reader still needs are left for the next start. */
    synchronized void close() {
        retry();
        if (keepsReadersOpen != null) {
            keepsReadersOpen.close();
        }
    }
}
