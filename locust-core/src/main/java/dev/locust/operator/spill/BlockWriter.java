package dev.locust.operator.spill;

import dev.locust.batch.Batch;
import dev.locust.batch.DoubleVector;
import dev.locust.batch.IntVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.kernel.Bitmaps;
import dev.locust.runtime.SpillFile;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Writes one batch through a small buffer: the number of vectors, and for each its kind, its NULLs if it may have any,
 * and its values as they are in memory. Text is its lengths and then its bytes.
 */
final class BlockWriter {
    static final int BUFFER_BYTES = 1 << 16;

    private final SpillFile file;
    private final ByteBuffer buffer;
    private long position;

    BlockWriter(SpillFile file, long position, long sizeBytes) {
        this.file = file;
        this.position = position;
        this.buffer = newBuffer(sizeBytes);
    }

    static ByteBuffer newBuffer(long blockBytes) {
        return ByteBuffer.allocate((int) Math.min(BUFFER_BYTES, blockBytes)).order(ByteOrder.nativeOrder());
    }

    static long sizeOf(Batch rows) {
        int count = rows.rowCount();
        long bytes = Integer.BYTES;
        for (Vector vector : rows.vectors()) {
            bytes += 2 + (vector.mayHaveNulls() ? (long) Long.BYTES * Bitmaps.wordsFor(count) : 0);
            bytes += switch (vector) {
                case IntVector _ -> (long) Integer.BYTES * count;
                case LongVector _, DoubleVector _ -> (long) Long.BYTES * count;
                case WideVector _ -> 2L * Long.BYTES * count;
                case TextVector text -> (long) Integer.BYTES * count + textBytes(text, count);
            };
        }
        return bytes;
    }

    private static long textBytes(TextVector text, int count) {
        long bytes = 0;
        for (int row = 0; row < count; row++) {
            bytes += lengthAt(text, row);
        }
        return bytes;
    }

    private static int lengthAt(TextVector text, int row) {
        return text.isNull(row) ? 0 : text.lengths()[row];
    }

    void write(Batch rows) {
        int count = rows.rowCount();
        buffer.putInt(rows.vectors().size());
        for (Vector vector : rows.vectors()) {
            room(2).put(VectorKind.of(vector).tag()).put((byte) (vector.mayHaveNulls() ? 1 : 0));
            if (vector.mayHaveNulls()) {
                putNulls(vector.nulls(), count);
            }
            switch (vector) {
                case IntVector ints -> put(MemorySegment.ofArray(ints.values()), (long) Integer.BYTES * count);
                case LongVector longs -> putLongs(longs.values(), count);
                case DoubleVector doubles -> put(MemorySegment.ofArray(doubles.values()), (long) Double.BYTES * count);
                case WideVector wide -> {
                    putLongs(wide.highs(), count);
                    putLongs(wide.lows(), count);
                }
                case TextVector text -> putText(text, count);
            }
        }
        flush();
    }

    /** Without the bits past the last row, since a reader may append rows there. */
    private void putNulls(long[] nulls, int count) {
        int last = Bitmaps.wordsFor(count) - 1;
        putLongs(nulls, last);
        room(Long.BYTES).putLong(nulls[last] & (-1L >>> -count));
    }

    private void putLongs(long[] values, int count) {
        put(MemorySegment.ofArray(values), (long) Long.BYTES * count);
    }

    private void put(MemorySegment values, long bytes) {
        for (long done = 0; done < bytes; ) {
            int step = (int) Math.min(bytes - done, room(1).remaining());
            MemorySegment.copy(values, done, MemorySegment.ofBuffer(buffer), 0, step);
            buffer.position(buffer.position() + step);
            done += step;
        }
    }

    private void putText(TextVector text, int count) {
        for (int row = 0; row < count; row++) {
            room(Integer.BYTES).putInt(lengthAt(text, row));
        }
        for (int row = 0; row < count; row++) {
            int start = text.starts()[row];
            for (int left = lengthAt(text, row); left > 0; ) {
                int step = Math.min(left, room(1).remaining());
                buffer.put(text.bytes(), start, step);
                start += step;
                left -= step;
            }
        }
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            flush();
        }
        return buffer;
    }

    private void flush() {
        int bytes = buffer.flip().remaining();
        file.write(buffer, position);
        position += bytes;
        buffer.clear();
    }
}
