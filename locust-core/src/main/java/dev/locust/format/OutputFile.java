package dev.locust.format;

import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A file that is replaced whole or not at all: the bytes go to a temporary file beside it, which {@link #commit} renames.
 * A device, a pipe or an open descriptor cannot be replaced, and is written directly.
 */
public final class OutputFile implements AutoCloseable {
    private static final int BUFFER_BYTES = 64 << 10;
    private static final int MAX_LINKS = 40;
    private static final Path DESCRIPTORS = Path.of("/dev/fd");

    /** The same for all files, since the JVM remembers each name that it is to delete on exit. */
    private static final String TEMPORARY_PREFIX =
            ".locust-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + "-";

    private final String name;
    private @Nullable Replacement replacement;
    private @Nullable FileChannel channel;
    private OutputStream destination = OutputStream.nullOutputStream();
    private OutputStream stream = destination;

    private record Replacement(Path temporary, Path target) {}

    private OutputFile(String name) {
        this.name = name;
    }

    /** The compression is {@code none}, {@code gzip} or {@code zstd}. */
    public static OutputFile create(Input.File target, String compression) {
        OutputFile file = new OutputFile(target.name());
        try {
            file.open(followLinks(target.path().toAbsolutePath()));
            file.stream = compressing(file.new Gate(), compression);
            return file;
        } catch (IOException e) {
            file.close();
            throw file.failure(e);
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    private static OutputStream compressing(OutputStream out, String compression) throws IOException {
        return new BufferedOutputStream(
                switch (compression) {
                    case "none" -> out;
                    case "gzip" -> new GZIPOutputStream(out, BUFFER_BYTES);
                    case "zstd" -> new ZstdOutputStreamNoFinalizer(out).setChecksum(true);
                    default -> throw new IllegalArgumentException("no such compression: " + compression);
                },
                BUFFER_BYTES);
    }

    /** The last link may lead to a file that does not exist yet. */
    private static Path followLinks(Path start) throws IOException {
        Path path = start;
        for (int links = 0; Files.isSymbolicLink(path) && !isDescriptor(path); links++) {
            if (links == MAX_LINKS) {
                throw new IOException("too many symbolic links");
            }
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        return path;
    }

    private static boolean isDescriptor(Path path) throws IOException {
        Path folder = path.getParent();
        return folder != null && Files.exists(DESCRIPTORS) && Files.isSameFile(folder, DESCRIPTORS);
    }

    private void open(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            throw new LocustException(ErrorCode.IO_ERROR, "cannot write " + name + ": it is a directory")
                    .withHint("Name a file in it.");
        }
        boolean isDescriptor = isDescriptor(path);
        if (isDescriptor && (path.endsWith("1") || path.endsWith("2"))) {
            // Opened anew, a redirected file would get a position of its own, and later output would overwrite this.
            destination = new FileOutputStream(path.endsWith("1") ? FileDescriptor.out : FileDescriptor.err);
        } else if (isDescriptor || (Files.exists(path) && !Files.isRegularFile(path))) {
            use(FileChannel.open(path, StandardOpenOption.WRITE, StandardOpenOption.APPEND));
        } else {
            openBeside(path);
        }
    }

    private void use(FileChannel opened) {
        channel = opened;
        destination = Channels.newOutputStream(opened);
    }

    private void openBeside(Path target) throws IOException {
        boolean exists = Files.exists(target);
        if (exists && !Files.isWritable(target)) {
            throw new AccessDeniedException(name);
        }
        PosixFileAttributeView view = Files.getFileAttributeView(target, PosixFileAttributeView.class);
        if (!exists || view == null) {
            createTemporary(target);
            return;
        }
        PosixFileAttributes old = view.readAttributes();
        // Private from the start: whoever opens a file keeps it open, whatever its permissions become.
        Path temporary = createTemporary(
                target, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        Set<PosixFilePermission> permissions = new HashSet<>(old.permissions());
        try {
            Files.setAttribute(temporary, "posix:group", old.group());
        } catch (IOException _) {
            permissions.removeAll(PosixFilePermissions.fromString("---rwx---"));
        }
        Files.setPosixFilePermissions(temporary, permissions);
        try {
            Files.setOwner(temporary, old.owner());
        } catch (IOException _) {
            // Only root can give a file away.
        }
    }

    private Path createTemporary(Path target, FileAttribute<?>... attributes) throws IOException {
        for (int number = 0; ; number++) {
            Path temporary = target.resolveSibling(TEMPORARY_PREFIX + number + ".tmp");
            try {
                use(FileChannel.open(
                        temporary, Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), attributes));
            } catch (FileAlreadyExistsException _) {
                continue;
            }
            replacement = new Replacement(temporary, target);
            temporary.toFile().deleteOnExit();
            return temporary;
        }
    }

    /** Buffered. The caller need not close it. */
    public OutputStream stream() {
        return stream;
    }

    /** Ends the compression, waits for the disk, and puts the file in its place. */
    public void commit() {
        try {
            stream.close();
            if (channel != null) {
                if (replacement != null) {
                    channel.force(true);
                }
                channel.close();
            }
            if (replacement != null) {
                Files.move(replacement.temporary(), replacement.target(), StandardCopyOption.ATOMIC_MOVE);
                replacement = null;
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** A failure to write this file, in the form that users see. */
    public LocustException failure(IOException cause) {
        String reason = switch (cause) {
            case NoSuchFileException _ -> "its folder does not exist";
            case AccessDeniedException _ -> "permission denied";
            case FileSystemException known when known.getReason() != null -> known.getReason();
            default -> Objects.requireNonNullElse(cause.getMessage(), cause.toString());
        };
        boolean isMissing = cause instanceof NoSuchFileException;
        LocustException failure = new LocustException(
                isMissing ? ErrorCode.UNDEFINED_FILE : ErrorCode.IO_ERROR,
                "cannot write " + name + ": " + reason,
                cause);
        if (reason.contains("No space left")) {
            return failure.withHint("Free some space, or write less: a name that ends in .zst or .gz compresses.");
        }
        return isMissing ? failure.withHint("Create the folder first.") : failure;
    }

    /** Without a commit, leaves the old file as it was. */
    @Override
    public void close() {
        // A compressor frees its memory only by writing its trailer, which must not make a part look whole.
        destination = OutputStream.nullOutputStream();
        try (FileChannel _ = channel;
                OutputStream _ = stream) {
            if (replacement != null) {
                Files.deleteIfExists(replacement.temporary());
                replacement = null;
            }
        } catch (IOException _) {
            // The failure that led here is the one to report.
        }
    }

    /** Passes bytes to the present destination, and leaves that open. */
    private final class Gate extends OutputStream {
        @Override
        public void write(int unit) throws IOException {
            destination.write(unit);
        }

        @Override
        public void write(byte[] bytes, int from, int length) throws IOException {
            destination.write(bytes, from, length);
        }
    }
}
