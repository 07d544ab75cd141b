package dev.locust.format;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** The content of an open file that no longer changes. A load reads it in place, and leaves the file open for its owner. */
public final class HeldFile extends BulkStream {
    private final FileChannel file;
    private long position;

    public HeldFile(FileChannel file) {
        this.file = file;
    }

    HeldFile fromStart() {
        return new HeldFile(file);
    }

    long sizeBytes() throws IOException {
        return file.size();
    }

    @Override
    public int read(byte[] out, int at, int length) throws IOException {
        int count = file.read(ByteBuffer.wrap(out, at, length), position);
        position += Math.max(0, count);
        return count;
    }
}
