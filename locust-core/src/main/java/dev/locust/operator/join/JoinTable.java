package dev.locust.operator.join;

import dev.locust.batch.LongVector;
import dev.locust.batch.Vector;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import dev.locust.type.Range;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A join's build side: its columns, an index on its keys, and a mark on each row that has found a match. */
public final class JoinTable {
    /** What a hash index with at most 2<sup>30</sup> slots takes. */
    public static final int MAX_ROWS = 700_000_000;

    /** A bitmap may spend so many bits on each build row, or on each row that will probe it. */
    private static final int BITS_PER_BUILD_ROW = 64;

    private static final int BITS_PER_PROBE_ROW = 8;
    private static final long MAX_SPARSE_BITS = 1 << 27;

    private final List<BuildColumn> columns;
    private final List<BuildColumn> keys;
    private final boolean[] matchesNull;
    private final BuildRows rows;
    private final long probeRows;
    private final long maxSparseBits;
    private final MemoryAccount memory;
    private final KeyWords keyWords;
    private final JoinIndex index;
    private boolean[] marks = new boolean[0];

    /**
     * @param keys plain columns
     * @param nullsMatch for each key
     * @param probeRows at most about how many rows will probe the table
     */
    public JoinTable(
            List<BuildColumn> columns,
            List<BuildColumn> keys,
            List<Boolean> nullsMatch,
            int rowCount,
            long probeRows,
            StatementContext context,
            MemoryAccount memory) {
        this.columns = columns;
        this.keys = keys;
        this.probeRows = probeRows;
        // As bits, that is a sixteenth of the free bytes.
        this.maxSparseBits = Math.min(MAX_SPARSE_BITS, context.memory().freeBytes() / 2);
        this.memory = memory;
        matchesNull = new boolean[keys.size()];
        for (int key = 0; key < keys.size(); key++) {
            matchesNull[key] = nullsMatch.get(key) && keys.get(key).range().nullable();
        }
        Vector[] vectors = keys.stream().map(BuildColumn::values).toArray(Vector[]::new);
        Vector[] notNull = needValues(vectors);
        rows = new BuildRows(rowCount, List.of(notNull), context);
        keyWords = new KeyWords(keys, notNull.length < vectors.length);
        long[] words = wordsOf(vectors);
        index = KeyBitmap.fits(keyWords.range(), maxBits())
                ? new DirectIndex(keyWords.range(), words, rows, memory)
                : new HashIndex(words, keyWords.isExact() ? new Vector[0] : vectors, rows, memory);
    }

    private long[] wordsOf(Vector[] vectors) {
        long[] readyMade = keyWords.readyMade(vectors);
        if (readyMade != null) {
            return readyMade;
        }
        long[] words = memory.grow(new long[0], rows.count());
        rows.forEach((listed, count) -> keyWords.compute(vectors, listed, count, words));
        return words;
    }

    private long maxBits() {
        long affordable = Math.max(
                (long) BITS_PER_BUILD_ROW * rows.count(),
                Math.min(maxSparseBits, BITS_PER_PROBE_ROW * Math.min(probeRows, MAX_SPARSE_BITS)));
        return Math.clamp(affordable, Long.SIZE, 1 << 30);
    }

    /** Those of a side's keys where a NULL matches nothing. */
    Vector[] needValues(Vector[] vectors) {
        return IntStream.range(0, vectors.length)
                .filter(key -> !matchesNull[key])
                .mapToObj(key -> vectors[key])
                .toArray(Vector[]::new);
    }

    public boolean matchesNull(int key) {
        return matchesNull[key];
    }

    /** A test that every matching value of one key passes, unless making one cannot pay off. */
    public @Nullable KeyFilter filterOf(int key) {
        BuildColumn column = keys.get(key);
        if (matchesNull[key]) {
            return null;
        } else if (keys.size() == 1 && index instanceof DirectIndex direct) {
            return new KeyFilter(column.range(), direct.keys(), null, false);
        } else if (rows.count() > probeRows / 2) {
            return null;
        } else if (column.values() instanceof LongVector longs && KeyBitmap.fits(column.range(), maxBits())) {
            return new KeyFilter(
                    column.range(), new KeyBitmap(column.range(), longs.values(), rows, memory), null, false);
        }
        return new KeyFilter(column.range(), null, new BloomFilter(column.values(), rows, memory), false);
    }

    public List<BuildColumn> columns() {
        return columns;
    }

    public List<Range> ranges() {
        return columns.stream().map(BuildColumn::range).toList();
    }

    /** Also the number of the row of NULLs, if the columns have one. */
    public int rowCount() {
        return rows.count();
    }

    public boolean hasUniqueKeys() {
        return index.chains() == null;
    }

    /** How rows are found, for people to read. */
    public String method() {
        return keys.isEmpty() ? "no key" : index instanceof DirectIndex ? "direct index" : "hash table";
    }

    KeyWords keyWords() {
        return keyWords;
    }

    JoinIndex index() {
        return index;
    }

    /** Makes room for the marks. Workers only ever set them, so their writes need no order. */
    public void startMarking() {
        marks = memory.grow(marks, rows.count() + 1);
    }

    boolean[] marks() {
        return marks;
    }
}
