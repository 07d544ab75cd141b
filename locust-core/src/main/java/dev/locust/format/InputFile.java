package dev.locust.format;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.runtime.StatementContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.function.LongConsumer;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A file, pipe or stream whose content, decompressed if need be, can be read any number of times. */
public final class InputFile implements AutoCloseable {
    /** Text rarely shrinks more than this in a table, so a longer stream would not fit anyway. */
    private static final int STREAM_BYTES_PER_BYTE_OF_MEMORY = 16;

    private static final int MAGIC_BYTES = 4;

    private final Input input;
    private final long regularSizeBytes;
    private final @Nullable Spool spool;

    private InputFile(Input input, long regularSizeBytes, @Nullable Spool spool) {
        this.input = input;
        this.regularSizeBytes = regularSizeBytes;
        this.spool = spool;
    }

    /** Adds the file's size to the progress that the statement expects. */
    public static InputFile open(Input input, StatementContext context) {
        try {
            return switch (input) {
                case Input.File file -> open(file, context);
                case Input.Stream(String _, HeldFile held) -> {
                    context.progress().expect(held.sizeBytes());
                    yield new InputFile(input, held.sizeBytes(), null);
                }
                case Input.Stream stream -> {
                    long maxBytes = (long) ((double) context.memory().limitBytes() * STREAM_BYTES_PER_BYTE_OF_MEMORY);
                    yield new InputFile(
                            input, 0, Spool.start(() -> Channels.newChannel(stream.content()), maxBytes, context));
                }
            };
        } catch (IOException e) {
            throw failure(input.name(), e);
        }
    }

    private static InputFile open(Input.File file, StatementContext context) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(file.path(), BasicFileAttributes.class);
        if (attributes.isDirectory()) {
            throw new LocustException(ErrorCode.IO_ERROR, file.name() + " is a directory")
                    .withHint("Name its files, as in '" + file.name().replaceFirst("/?$", "/*") + "'.");
        }
        if (!attributes.isRegularFile()) {
            return new InputFile(file, 0, Spool.start(() -> FileChannel.open(file.path()), Long.MAX_VALUE, context));
        }
        context.progress().expect(attributes.size());
        return new InputFile(file, attributes.size(), null);
    }

    public String name() {
        return input.name();
    }

    public Input input() {
        return input;
    }

    /** Whether this is a regular file that is not compressed, so that its content can be read at its path. */
    public boolean isPlainFile() {
        if (spool != null || !(input instanceof Input.File)) {
            return false;
        }
        try (InputStream content = read(_ -> {})) {
            return !(content instanceof GzipStream || content instanceof ZstdStream);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** The first bytes of the content, or all of it if it is shorter. */
    public byte[] head(int length) {
        try (InputStream content = read(_ -> {})) {
            return content.readNBytes(length);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Before decompression. For a pipe, what has arrived so far. */
    public long sizeBytes() {
        return spool == null ? regularSizeBytes : spool.sizeBytes();
    }

    /** The content from its start. The listener hears of the bytes read, counted before decompression. */
    public InputStream read(LongConsumer listener) throws IOException {
        InputStream stored = new CountingStream(openStored(), listener);
        try {
            PushbackInputStream content = new PushbackInputStream(stored, MAGIC_BYTES);
            byte[] magic = peek(content);
            if (GzipStream.isMagic(magic)) {
                return new GzipStream(content);
            }
            return ZstdStream.isMagic(magic) ? new ZstdStream(content) : content;
        } catch (IOException | RuntimeException e) {
            stored.close();
            throw e;
        }
    }

    private InputStream openStored() throws IOException {
        if (spool != null) {
            return spool.read();
        }
        return input instanceof Input.Stream(String _, HeldFile held)
                ? held.fromStart()
                : Files.newInputStream(((Input.File) input).path());
    }

    /** As {@link #read}, in UTF-8 and without a byte-order mark. UTF-16 and UTF-32 are recognised. */
    public InputStream readText(LongConsumer listener) throws IOException {
        Charset charset = Encodings.detect(head(Encodings.EXAMINED_BYTES));
        return readText(charset == null ? StandardCharsets.UTF_8 : charset, listener);
    }

    /** The same for a known encoding. What is not valid in it is not valid UTF-8 either: the caller must check. */
    public InputStream readText(Charset charset, LongConsumer listener) throws IOException {
        PushbackInputStream content = new PushbackInputStream(read(listener), MAGIC_BYTES);
        try {
            content.skipNBytes(Encodings.markBytes(peek(content), charset));
            return charset.equals(StandardCharsets.UTF_8) ? content : new Utf8Stream(content, charset);
        } catch (IOException | RuntimeException e) {
            content.close();
            throw e;
        }
    }

    private static byte[] peek(PushbackInputStream content) throws IOException {
        byte[] start = content.readNBytes(MAGIC_BYTES);
        content.unread(start);
        return start;
    }

    /** A failure to read this file, in the form that users see. */
    public LocustException failure(IOException cause) {
        return failure(name(), cause);
    }

    private static LocustException failure(String name, IOException cause) {
        return switch (cause) {
            case NoSuchFileException _ ->
                new LocustException(ErrorCode.UNDEFINED_FILE, "file " + name + " does not exist", cause);
            case AccessDeniedException _ ->
                new LocustException(ErrorCode.IO_ERROR, "cannot read " + name + ": permission denied", cause);
            case ZipException _ ->
                new LocustException(ErrorCode.BAD_FILE_FORMAT, name + ": " + cause.getMessage(), cause);
            default -> {
                String reason = cause.getMessage() == null ? cause.toString() : cause.getMessage();
                yield new LocustException(ErrorCode.IO_ERROR, "cannot read " + name + ": " + reason, cause);
            }
        };
    }

    @Override
    public void close() {
        if (spool != null) {
            spool.close();
        }
    }

    private static final class CountingStream extends BulkStream {
        /** The JDK copies each read through a native buffer of the same size, which the thread then keeps. */
        private static final int MAX_READ_BYTES = 1 << 20;

        private final InputStream source;
        private final LongConsumer listener;

        CountingStream(InputStream source, LongConsumer listener) {
            this.source = source;
            this.listener = listener;
        }

        @Override
        public int read(byte[] out, int at, int length) throws IOException {
            int count = source.read(out, at, Math.min(length, MAX_READ_BYTES));
            listener.accept(Math.max(count, 0));
            return count;
        }

        @Override
        public void close() throws IOException {
            source.close();
        }
    }
}
