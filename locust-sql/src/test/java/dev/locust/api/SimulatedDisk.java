package dev.locust.api;

import dev.locust.store.Disk;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Writes real files in one directory, and remembers what has been synced, so that it can tell what a power cut would
 * leave. Each operation first asks a {@link Fate}.
 */
final class SimulatedDisk implements Disk {
    private static final int SECTOR_BYTES = 32;

    private final Fate fate;
    private final Map<Path, Content> names = new TreeMap<>();
    private final Map<Path, Content> syncedNames = new TreeMap<>();
    private final List<Consumer<Map<Path, Content>>> unsyncedNaming = new ArrayList<>();
    private int operations;

    interface Fate {
        /** Throws to fail the operation, whose number counts from 0. */
        void decide(SimulatedDisk disk, int operation) throws IOException;
    }

    private static final class Content {
        byte[] written = new byte[0];
        byte[] synced = new byte[0];
    }

    SimulatedDisk(Fate fate) {
        this.fate = fate;
    }

    synchronized int operations() {
        return operations;
    }

    /** Fills a directory with just what was synced. */
    synchronized void leaveSynced(Path target) {
        leave(target, syncedNames, content -> content.synced);
    }

    /** As a killed process would. */
    synchronized void leaveWritten(Path target) {
        leave(target, names, content -> content.written);
    }

    /** Of the names and sectors that were not synced, some have reached the disk. */
    synchronized void leaveTorn(Path target, Random random) {
        Map<Path, Content> left = new TreeMap<>(syncedNames);
        unsyncedNaming.stream().filter(_ -> random.nextBoolean()).forEach(change -> change.accept(left));
        leave(target, left, content -> {
            int least = Math.min(content.synced.length, content.written.length);
            int most = Math.max(content.synced.length, content.written.length);
            byte[] bytes = Arrays.copyOf(content.synced, random.nextBoolean() ? most : random.nextInt(least, most + 1));
            int end = Math.min(bytes.length, content.written.length);
            for (int from = 0; from < end; from += SECTOR_BYTES) {
                if (random.nextInt(4) > 0) {
                    System.arraycopy(content.written, from, bytes, from, Math.min(SECTOR_BYTES, end - from));
                }
            }
            return bytes;
        });
    }

    private static void leave(Path target, Map<Path, Content> files, Function<Content, byte[]> bytes) {
        try {
            Files.createDirectories(target);
            for (Map.Entry<Path, Content> file : files.entrySet()) {
                Files.write(target.resolve(file.getKey().getFileName()), bytes.apply(file.getValue()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void operate() throws IOException {
        fate.decide(this, operations++);
    }

    private void name(Consumer<Map<Path, Content>> change) {
        change.accept(names);
        unsyncedNaming.add(change);
    }

    @Override
    public synchronized Output create(Path file) throws IOException {
        operate();
        Files.createFile(file);
        Content content = new Content();
        name(files -> files.put(file, content));
        return reopen(file);
    }

    @Override
    public synchronized Output reopen(Path file) throws IOException {
        return new SimulatedOutput(names.get(file), REAL.reopen(file));
    }

    @Override
    public synchronized void rename(Path from, Path to) throws IOException {
        operate();
        REAL.rename(from, to);
        Content content = names.get(from);
        name(files -> {
            files.remove(from, content);
            files.put(to, content);
        });
    }

    @Override
    public synchronized void delete(Path file) throws IOException {
        if (names.containsKey(file)) {
            operate();
            REAL.delete(file);
            name(files -> files.remove(file));
        }
    }

    @Override
    public synchronized void syncDirectory(Path directory) throws IOException {
        operate();
        syncedNames.clear();
        syncedNames.putAll(names);
        unsyncedNaming.clear();
    }

    private final class SimulatedOutput implements Output {
        private final Content content;
        private final Output real;

        SimulatedOutput(Content content, Output real) {
            this.content = content;
            this.real = real;
        }

        /** A write that fails has written half. */
        @Override
        public void write(long position, byte[] bytes, int length) throws IOException {
            synchronized (SimulatedDisk.this) {
                put((int) position, bytes, length / 2);
                operate();
                put((int) position, bytes, length);
            }
        }

        private void put(int position, byte[] bytes, int length) throws IOException {
            real.write(position, bytes, length);
            content.written = Arrays.copyOf(content.written, Math.max(content.written.length, position + length));
            System.arraycopy(bytes, 0, content.written, position, length);
        }

        @Override
        public void truncate(long size) throws IOException {
            synchronized (SimulatedDisk.this) {
                operate();
                real.truncate(size);
                content.written = Arrays.copyOf(content.written, (int) size);
            }
        }

        @Override
        public void sync() throws IOException {
            synchronized (SimulatedDisk.this) {
                operate();

                content.synced = content.written;
            }
        }

        @Override
        public void close() throws IOException {
            real.close();
        }
    }
}
