package dev.locust.format.parquet;

import dev.locust.format.InputFile;
import dev.locust.runtime.Cancellation;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** An input's content, at any position. What is not a plain file is first copied to a private, temporary one. */
final class FileBytes implements AutoCloseable {
    /** The JDK copies each read through a native buffer of the same size, which the thread then keeps. */
    private static final int MAX_READ_BYTES = 256 << 10;

    private final FileChannel channel;

    private FileBytes(FileChannel channel) {
        this.channel = channel;
    }

    static FileBytes open(Path path) throws IOException {
        return new FileBytes(FileChannel.open(path));
    }

    /** The copy may take nine tenths of the free disk space, and is deleted when it is closed. */
    static FileBytes copyOf(InputFile input, Cancellation cancellation) throws IOException {
        Path path = Files.createTempFile("locust-", ".parquet");
        long freeBytes = path.toFile().getUsableSpace();
        FileBytes copy = new FileBytes(FileChannel.open(
                path, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE));
        try (InputStream content = input.read(_ -> {})) {
            byte[] buffer = new byte[MAX_READ_BYTES];
            for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
                cancellation.check();
                if (freeBytes > 0 && copy.size() + count > freeBytes / 10 * 9) {
                    throw new IOException("there is no room for a temporary copy in " + path.getParent());
                }
                for (ByteBuffer rest = ByteBuffer.wrap(buffer, 0, count); rest.hasRemaining(); ) {
                    copy.channel.write(rest);
                }
            }
            return copy;
        } catch (IOException | RuntimeException e) {
            copy.close();
            throw e;
        }
    }

    long size() throws IOException {
        return channel.size();
    }

    /** Fills the start of the array. */
    void read(long position, byte[] out, int length) throws IOException {
        for (int done = 0; done < length; ) {
            int count =
                    channel.read(ByteBuffer.wrap(out, done, Math.min(length - done, MAX_READ_BYTES)), position + done);
            if (count < 0) {
                throw new EOFException("it became shorter while it was read");
            }
            done += count;
        }
    }

    Stretch stretch(long from, long to) {
        return new Stretch(from, to);
    }

    /** Some of the bytes as a stream, for metadata whose length is not known before it is parsed. */
    final class Stretch extends InputStream {
        private static final int BUFFER_BYTES = 2048;

        private final byte[] buffer = new byte[BUFFER_BYTES];
        private final long end;
        private long position;
        private long bufferStart;
        private long bufferEnd;

        private Stretch(long from, long to) {
            this.position = from;
            this.end = to;
        }

        long remaining() {
            return end - position;
        }

        @Override
        public int read() throws IOException {
            return fill() ? Byte.toUnsignedInt(buffer[(int) (position++ - bufferStart)]) : -1;
        }

        @Override
        public int read(byte[] out, int at, int length) throws IOException {
            if (!fill()) {
                return length == 0 ? 0 : -1;
            }
            int count = (int) Math.min(length, bufferEnd - position);
            System.arraycopy(buffer, (int) (position - bufferStart), out, at, count);
            position += count;
            return count;
        }

        /** Reads past the buffer, into the start of the array. */
        void take(byte[] out, int length) throws IOException {
            FileBytes.this.read(position, out, length);
            position += length;
        }

        private boolean fill() throws IOException {
            if (position >= bufferEnd && position < end) {
                bufferStart = position;
                bufferEnd = Math.min(end, position + BUFFER_BYTES);
                FileBytes.this.read(position, buffer, (int) (bufferEnd - position));
            }
            return position < end;
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException _) {
            // Nothing that was written is needed any more.
        }
    }
}
