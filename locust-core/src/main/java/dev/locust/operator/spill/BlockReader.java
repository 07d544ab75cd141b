package dev.locust.operator.spill;

import dev.locust.batch.Batch;
import dev.locust.batch.DoubleVector;
import dev.locust.batch.IntVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.kernel.Bitmaps;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.SpillFile;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Reads what a {@link BlockWriter} wrote. */
final class BlockReader {
    private final SpillFile file;
    private final ByteBuffer buffer;
    private final long end;
    private long position;

    BlockReader(SpillFile file, long position, long sizeBytes) {
        this.file = file;
        this.position = position;
        this.end = position + sizeBytes;
        this.buffer = BlockWriter.newBuffer(sizeBytes).flip();
    }

    Batch read(int count, MemoryAccount memory) {
        List<Vector> vectors = new ArrayList<>();
        for (int left = available(Integer.BYTES).getInt(); left > 0; left--) {
            Vector vector = VectorKind.withTag(available(2).get()).newVector();
            vector.chargeTo(memory);
            vector.ensureCapacity(count);
            if (buffer.get() != 0) {
                getLongs(vector.writableNulls(), Bitmaps.wordsFor(count));
            }
            switch (vector) {
                case IntVector ints -> getInts(ints.values(), count);
                case LongVector longs -> getLongs(longs.values(), count);
                case DoubleVector doubles -> get(MemorySegment.ofArray(doubles.values()), (long) Double.BYTES * count);
                case WideVector wide -> {
                    getLongs(wide.highs(), count);
                    getLongs(wide.lows(), count);
                }
                case TextVector text -> getText(text, count);
            }
            vectors.add(vector);
        }
        return new Batch(vectors, count);
    }

    private void getText(TextVector text, int count) {
        getInts(text.lengths(), count);
        long bytes = 0;
        for (int row = 0; row < count; row++) {
            text.starts()[row] = (int) bytes;
            bytes += text.lengths()[row];
        }
        text.reserve(bytes);
        get(MemorySegment.ofArray(text.bytes()), bytes);
        text.advance((int) bytes);
    }

    private void getInts(int[] values, int count) {
        get(MemorySegment.ofArray(values), (long) Integer.BYTES * count);
    }

    private void getLongs(long[] values, int count) {
        get(MemorySegment.ofArray(values), (long) Long.BYTES * count);
    }

    private void get(MemorySegment values, long bytes) {
        for (long done = 0; done < bytes; ) {
            int step = (int) Math.min(bytes - done, available(1).remaining());
            MemorySegment.copy(MemorySegment.ofBuffer(buffer), 0, values, done, step);
            buffer.position(buffer.position() + step);
            done += step;
        }
    }

    private ByteBuffer available(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer.compact();
            int step = (int) Math.min(buffer.remaining(), end - position);
            file.read(buffer.limit(buffer.position() + step), position);
            position += step;
            buffer.flip();
        }
        return buffer;
    }
}
