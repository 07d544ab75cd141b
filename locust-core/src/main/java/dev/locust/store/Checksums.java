package dev.locust.store;

import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/** CRC-32C, which the processor computes at about the speed of memory. */
final class Checksums {
    private static final long CHUNK_BYTES = 1 << 30;

    private Checksums() {}

    static int of(ByteBuffer bytes) {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes.duplicate());
        return (int) checksum.getValue();
    }

    static int of(MemorySegment bytes) {
        CRC32C checksum = new CRC32C();
        for (long from = 0; from < bytes.byteSize(); from += CHUNK_BYTES) {
            checksum.update(bytes.asSlice(from, Math.min(CHUNK_BYTES, bytes.byteSize() - from))
                    .asByteBuffer());
        }
        return (int) checksum.getValue();
    }
}
