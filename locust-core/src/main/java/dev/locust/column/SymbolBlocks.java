package dev.locust.column;

import static dev.locust.column.Column.BLOCK_ROWS;

import dev.locust.batch.Selection;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.column.text.SymbolMatcher;
import dev.locust.column.text.SymbolSearch;
import dev.locust.column.text.SymbolTrainer;
import dev.locust.column.text.Symbols;
import dev.locust.kernel.Bitmaps;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Text as the packed lengths of its rows and of their codes, a table of {@link Symbols}, and each block's codes. */
final class SymbolBlocks {
    /** Less text than this does not repay the table and its training. */
    private static final int MIN_TEXT_BYTES = 1 << 16;

    private static final int TRIAL_BLOCKS = 4;
    /** LZ4 decodes several times more slowly, so it must be smaller by this factor. */
    private static final double MAX_SIZE_OVER_LZ4 = 1.5;
    /** With more than one row in so many wanted, one loop over the whole block is faster than one for each row. */
    private static final int ROWS_PER_SINGLE_READ = 3;

    private final int rowCount;
    private final PackedNumbers lengths;
    private final PackedNumbers codeCounts;
    private final Symbols symbols;
    private final MemorySegment[] blocks;

    SymbolBlocks(ByteSource in, int rowCount) {
        this.rowCount = rowCount;
        this.lengths = PackedNumbers.read(in, rowCount);
        this.symbols = new Symbols(in.getLongs(Symbols.COUNT), in.getBytes(Symbols.COUNT));
        this.blocks = TextBlocks.readBlocks(in, rowCount);
        this.codeCounts = PackedNumbers.read(in, rowCount);
    }

    /** The symbols for this text, or null if it is better left to LZ4. */
    static @Nullable SymbolMatcher train(TextVector text, Rows rows) {
        if (TextBlocks.bytesOf(text, rows, 0, rows.count()) < MIN_TEXT_BYTES) {
            return null;
        }
        SymbolMatcher matcher = SymbolTrainer.train(text, rows.count());
        if (matcher == null) {
            return null;
        }
        long symbolBytes = 0;
        long lz4Bytes = 0;
        long[] counts = new long[BLOCK_ROWS];
        for (int block = 0; block < rows.blockCount(); block += Math.ceilDiv(rows.blockCount(), TRIAL_BLOCKS)) {
            symbolBytes += encode(matcher, text, rows, block, roomFor(text, rows, block, new byte[0]), counts, 0);
            lz4Bytes += TextBlocks.compressedSize(text, rows, block);
        }
        return symbolBytes <= MAX_SIZE_OVER_LZ4 * lz4Bytes ? matcher : null;
    }

    static void write(SymbolMatcher matcher, TextVector text, Rows rows, ByteSink out) {
        TextBlocks.writeLengths(text, rows, out);
        out.putLongs(matcher.symbols().words(), Symbols.COUNT);
        out.putBytes(matcher.symbols().lengths(), 0, Symbols.COUNT);
        long[] counts = new long[rows.count()];
        byte[] codes = new byte[0];
        for (int block = 0; block < rows.blockCount(); block++) {
            codes = roomFor(text, rows, block, codes);
            int size = encode(matcher, text, rows, block, codes, counts, block * BLOCK_ROWS);
            out.putInt(size);
            out.putBytes(codes, 0, size);
        }
        TextBlocks.writeCounts(counts, out);
    }

    private static byte[] roomFor(TextVector text, Rows rows, int block, byte[] codes) {
        return TextBlocks.withRoom(
                codes, (int) TextBlocks.bytesOf(text, rows, block * BLOCK_ROWS, rows.inBlock(block)));
    }

    /** Returns the number of codes, and writes each row's from a place in {@code counts} on. */
    private static int encode(
            SymbolMatcher matcher, TextVector text, Rows rows, int block, byte[] codes, long[] counts, int place) {
        int size = 0;
        for (int i = 0; i < rows.inBlock(block); i++) {
            int row = block * BLOCK_ROWS + i;
            int end = rows.isNull(row)
                    ? size
                    : matcher.encode(text.bytes(), text.starts()[row], text.end(row), codes, size);
            counts[place + i] = (long) end - size;
            size = end;
        }
        return size;
    }

    BlockReader newReader() {
        return new Reader();
    }

    private final class Reader implements BlockReader {
        private final int[] counts = new int[BLOCK_ROWS];
        private final int[] codeStarts = new int[BLOCK_ROWS];
        private byte[] codes = new byte[0];

        @Override
        public void read(int block, Vector out) {
            TextVector text = (TextVector) out;
            lengths.readInts(block, text.lengths());
            int textBytes = sumUp(text.lengths(), text.starts());
            int size = fetchCodes(block);
            Objects.checkIndex(textBytes, (long) size * Long.BYTES + 1);
            text.reserve((long) textBytes + Symbols.SLACK);
            if (symbols.decode(codes, 0, size, text.bytes(), 0) != textBytes) {
                throw new IllegalStateException("a text block does not match its lengths");
            }
            text.advance(textBytes);
        }

        @Override
        public void read(int block, Selection wanted, Vector out) {
            if (wanted.count() * ROWS_PER_SINGLE_READ > Column.rowsInBlock(rowCount, block)) {
                read(block, out);
                return;
            }
            TextVector text = (TextVector) out;
            fetchRows(block);
            Arrays.fill(text.starts(), 0);
            Arrays.fill(text.lengths(), 0);
            int[] positions = wanted.positions();
            for (int i = 0; i < wanted.count(); i++) {
                int row = positions[i];
                int start = text.reserve((long) counts[row] * Long.BYTES);
                text.commit(
                        row,
                        symbols.decode(codes, codeStarts[row], codeStarts[row] + counts[row], text.bytes(), start)
                                - start);
            }
        }

        @Override
        public Sieve newSieve(byte[] word) {
            SymbolSearch search = new SymbolSearch(symbols, word);
            return (block, candidates) -> sift(block, search, candidates);
        }

        /** Searches the block as one text, so a word that only ends in a row makes that a candidate too. */
        private void sift(int block, SymbolSearch search, long[] candidates) {
            int size = fetchRows(block);
            Arrays.fill(candidates, 0);

            int row = 0;
            for (int at = search.next(codes, 0, size); at < size; at = search.next(codes, at + 1, size)) {
                while (codeStarts[row] + counts[row] <= at) {
                    row++;
                }
                Bitmaps.set(candidates, row);
            }
        }

        /** Fetches the codes and finds each row's. Returns their number. */
        private int fetchRows(int block) {
            codeCounts.readInts(block, counts);
            int size = fetchCodes(block);
            if (sumUp(counts, codeStarts) != size) {
                throw new IllegalStateException("a text block does not match its counts");
            }
            return size;
        }

        private int fetchCodes(int block) {
            int size = (int) blocks[block].byteSize();
            codes = TextBlocks.withRoom(codes, size);
            MemorySegment.copy(blocks[block], ValueLayout.JAVA_BYTE, 0, codes, 0, size);
            return size;
        }

        /** Writes what comes before each row, and returns the total. */
        private static int sumUp(int[] sizes, int[] starts) {
            int total = 0;
            for (int row = 0; row < BLOCK_ROWS; row++) {
                starts[row] = total;
                total += sizes[row];
            }
            return total;
        }
    }
}
