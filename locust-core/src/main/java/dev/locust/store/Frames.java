package dev.locust.store;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How edits lie in a log or a manifest. A frame's checksum covers the file's identity and its own position, so no bytes
 * of a row can pass for a frame. A frame with no edit is a <em>seal</em>: it ends the file, and vouches that all before it
 * was synced.
 */
record Frames(FileHeader file) {
    static final int HEADER_BYTES = 16;

    private static final int MAGIC = 0x4d415246;

    /**
     * What a file holds.
     *
     * @param end the position after its last edit
     * @param tornBytes what a crash left after that
     */
    record Content(List<ByteBuffer> edits, int end, boolean isSealed, int tornBytes) {}

    byte[] frame(long position, ByteBuffer edit) {
        int checksum = Checksums.of(edit);
        return ByteBuffer.allocate(HEADER_BYTES + edit.remaining())
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(MAGIC)
                .putInt(edit.remaining())
                .putInt(checksum)
                .putInt(headerChecksum(position, edit.remaining(), checksum))
                .put(edit.duplicate())
                .array();
    }

    byte[] seal(long position) {
        return frame(position, ByteBuffer.allocate(0));
    }

    /** Only the last write can be torn, so a bad frame before a good one is damage. */
    Content read(ByteBuffer bytes, Path path) {
        List<ByteBuffer> edits = new ArrayList<>();
        int position = FileHeader.BYTES;
        ByteBuffer edit = editAt(bytes, position);
        for (; edit != null && edit.hasRemaining(); edit = editAt(bytes, position)) {
            edits.add(edit);
            position += HEADER_BYTES + edit.remaining();
        }
        boolean isSealed = edit != null;
        for (int later = position + 1; later < bytes.limit(); later++) {
            if (editAt(bytes, later) != null) {
                throw Failures.damaged(path, "the record at byte " + position + " does not match its checksum");
            }
        }
        return new Content(edits, position, isSealed, bytes.limit() - position - (isSealed ? HEADER_BYTES : 0));
    }

    private @Nullable ByteBuffer editAt(ByteBuffer bytes, int position) {
        int room = bytes.limit() - position - HEADER_BYTES;
        if (room < 0 || bytes.getInt(position) != MAGIC) {
            return null;
        }
        int length = bytes.getInt(position + 4);
        int checksum = bytes.getInt(position + 8);
        if (length < 0 || length > room || bytes.getInt(position + 12) != headerChecksum(position, length, checksum)) {
            return null;
        }
        ByteBuffer edit = bytes.slice(position + HEADER_BYTES, length);
        return Checksums.of(edit) == checksum ? edit : null;
    }

    private int headerChecksum(long position, int length, int checksum) {
        ByteBuffer covered = ByteBuffer.allocate(32).order(ByteOrder.LITTLE_ENDIAN);
        covered.putLong(file.databaseId())
                .putLong(file.number())
                .putLong(position)
                .putInt(length)
                .putInt(checksum);
        return Checksums.of(covered.flip());
    }
}
