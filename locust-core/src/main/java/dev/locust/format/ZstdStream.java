package dev.locust.format;

import com.github.luben.zstd.ZstdIOException;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.ZipException;

/** Decompresses every frame of a zstd file (RFC 8878). A cut or damaged frame is an error. */
final class ZstdStream extends BulkStream {
    private static final int MAGIC = 0xFD2FB528;

    /** Parallel compressors start with a frame of their own, marked by this with any low four bits. */
    private static final int SKIPPABLE_MAGIC = 0x184D2A50;

    private final InputStream frames;

    ZstdStream(InputStream source) throws IOException {
        this.frames = new ZstdInputStreamNoFinalizer(source);
    }

    static boolean isMagic(byte[] start) {
        if (start.length < Integer.BYTES) {
            return false;
        }
        int magic = ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN).getInt();
        return magic == MAGIC || (magic & ~0xF) == SKIPPABLE_MAGIC;
    }

    @Override
    public int read(byte[] out, int at, int length) throws IOException {
        try {
            return frames.read(out, at, length);
        } catch (ZstdIOException e) {
            String reason = String.valueOf(e.getMessage());
            throw new ZipException(
                    reason.startsWith("Truncated")
                            ? "the zstd file is truncated"
                            : "the zstd file is damaged: " + reason);
        }
    }

    @Override
    public void close() throws IOException {
        frames.close();
    }
}
