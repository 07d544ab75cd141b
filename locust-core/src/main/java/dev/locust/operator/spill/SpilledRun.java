package dev.locust.operator.spill;

import dev.locust.batch.Batch;
import dev.locust.batch.BatchSource;
import dev.locust.batch.Piece;
import dev.locust.batch.Vector;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.SpillFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Batches in a spill file, in the order in which they were appended. Each is a block that is read back whole, with
 * vectors of the same kinds. Any threads may append, and once they have finished any may read, as often as they like.
 */
public final class SpilledRun {
    private static final int ROWS_PER_PIECE = 1 << 17;
    private static final int MAX_BLOCK_ROWS = 8 * Batch.SIZE;

    private final SpillFile file;
    private final List<Block> blocks = new ArrayList<>();
    private long rowCount;
    private long sizeBytes;

    private record Block(long position, long sizeBytes, int rowCount) {}

    public SpilledRun(SpillFile file) {
        this.file = file;
    }

    /** Writes the rows now, so the caller may reuse the vectors. It charges no memory. */
    public void append(Batch rows) {
        if (rows.rowCount() > 0) {
            long bytes = BlockWriter.sizeOf(rows);
            Block block = new Block(file.reserve(bytes), bytes, rows.rowCount());
            new BlockWriter(file, block.position(), bytes).write(rows);
            add(block);
        }
    }

    /** Writes, as one block, the rows at {@code count} of the positions. They should be a few batches at most. */
    public void append(Batch rows, int[] positions, int from, int count) {
        int[] picked = from == 0 ? positions : Arrays.copyOfRange(positions, from, from + count);
        List<Vector> vectors = new ArrayList<>();
        for (Vector source : rows.vectors()) {
            Vector vector = source.newLike(count);
            vector.pick(source, picked, count);
            vectors.add(vector);
        }
        append(new Batch(vectors, count));
    }

    /** Writes the rows at a stretch of the positions, in blocks that pass the size only where a single row does. */
    public void appendInBlocks(Batch rows, int[] positions, int from, int to, long blockBytes) {
        RowSizes sizes = new RowSizes(rows);
        for (int start = from, end; start < to; start = end) {
            int last = Math.min(to, start + MAX_BLOCK_ROWS);
            long bytes = sizes.of(positions[start]);
            for (end = start + 1; end < last; end++) {
                bytes += sizes.of(positions[end]);
                if (bytes > blockBytes) {
                    break;
                }
            }
            append(rows, positions, start, end - start);
        }
    }

    private synchronized void add(Block block) {
        blocks.add(block);
        rowCount += block.rowCount();
        sizeBytes += block.sizeBytes();
    }

    public synchronized long rowCount() {
        return rowCount;
    }

    /** The bytes in the file, which is about what the rows take in memory. */
    public synchronized long sizeBytes() {
        return sizeBytes;
    }

    public synchronized int blockCount() {
        return blocks.size();
    }

    public long blockBytes(int index) {
        return blockAt(index).sizeBytes();
    }

    public int blockRows(int index) {
        return blockAt(index).rowCount();
    }

    /** What a reader holds at most. */
    public synchronized long largestBlockBytes() {
        return blocks.stream().mapToLong(Block::sizeBytes).max().orElse(0);
    }

    /** One block in vectors of its own, which are charged to the account until they are released. */
    public Batch block(int index, MemoryAccount memory) {
        Block block = blockAt(index);
        return new BlockReader(file, block.position(), block.sizeBytes()).read(block.rowCount(), memory);
    }

    private synchronized Block blockAt(int index) {
        return blocks.get(index);
    }

    /** All blocks. Only the latest is charged to the account. */
    public BatchSource read(MemoryAccount memory) {
        return read(0, blockCount(), memory);
    }

    private BatchSource read(int fromBlock, int toBlock, MemoryAccount memory) {
        return new BatchSource() {
            private int next = fromBlock;
            private @Nullable Batch current;

            @Override
            public @Nullable Batch next() {
                if (current != null) {
                    current.release();
                }
                current = next < toBlock ? block(next++, memory) : null;
                return current;
            }
        };
    }

    /** The rows in order, cut so that several workers can read them. */
    public synchronized List<Piece> pieces() {
        List<Piece> pieces = new ArrayList<>();
        for (int next = 0; next < blocks.size(); ) {
            int from = next;
            int rows = 0;
            while (next < blocks.size() && rows < ROWS_PER_PIECE) {
                rows += blocks.get(next++).rowCount();
            }
            int to = next;
            pieces.add(new Piece(rows, memory -> read(from, to, memory)));
        }
        return pieces;
    }
}
