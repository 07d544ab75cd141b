package dev.locust.store;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A database's directory, and the ways in which its files are written. */
record Directory(Path path, Disk disk, long databaseId) {
    private static final String UNFINISHED = "unfinished.tmp";

    Path file(FileKind kind, long number) {
        return kind.in(path, number);
    }

    FileHeader header(FileKind kind, long number) {
        return new FileHeader(kind, databaseId, number);
    }

    /** Makes a file of a header and a body appear whole or not at all, and last. For one thread at a time. */
    void install(FileKind kind, long number, byte[] body) {
        Path temporary = path.resolve(UNFINISHED);
        Path file = file(kind, number);
        try {
            disk.delete(temporary);
            try (Disk.Output out = disk.create(temporary)) {
                out.write(0, header(kind, number).toBytes(), FileHeader.BYTES);
                out.write(FileHeader.BYTES, body, body.length);
                out.sync();
            }
            disk.rename(temporary, file);
        } catch (IOException e) {
            discard(temporary);
            throw Failures.cannotWrite(file, e);
        }
        sync();
    }

    /** Makes the names of the files last. */
    void sync() {
        try {
            disk.syncDirectory(path);
        } catch (IOException e) {
            throw Failures.cannotWrite(path, e);
        }
    }

    void discard(Path file) {
        try {
            disk.delete(file);
        } catch (IOException _) {
            // Nothing refers to it, so the next start removes it.
        }
    }

    static boolean isUnfinished(Path file) {
        return file.endsWith(UNFINISHED);
    }

    static List<Path> list(Path directory) {
        List<Path> files = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory)) {
            for (Path entry : entries) {
                files.add(entry);
            }
        } catch (IOException e) {
            throw Failures.cannotRead(directory, e);
        }
        return files;
    }

    /** Makes the directory and any above it, so that they last. */
    static void make(Path directory, Disk disk) {
        Path parent = directory.toAbsolutePath().getParent();
        if (Files.isDirectory(directory) || parent == null) {
            return;
        }
        if (Files.exists(directory)) {
            throw new LocustException(
                    ErrorCode.INVALID_PARAMETER_VALUE, directory + " is a file, and a database needs a directory");
        }
        make(parent, disk);
        try {
            Files.createDirectories(directory);
            disk.syncDirectory(parent);
        } catch (IOException e) {
            throw Failures.cannotWrite(directory, e);
        }
    }

    static ByteBuffer readAll(Path file) {
        try {
            return ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        } catch (IOException e) {
            throw Failures.cannotRead(file, e);
        }
    }
}
