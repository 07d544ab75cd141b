package dev.locust.operator.hash;

import dev.locust.batch.LongVector;
import dev.locust.batch.Selection;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.kernel.Hashes;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Type;
import java.util.Arrays;
import java.util.List;

/** Numbers distinct keys in the order of their arrival. NULL is a value like any other, except that a key of one text
 * column numbers it after the other new keys of its batch. */
public final class KeyTable {
    public static final int ABSENT = -1;

    private final KeyIndex index;

    public KeyTable(List<KeyColumn> columns, MemoryAccount memory) {
        boolean isOneText = columns.size() == 1 && columns.getFirst().type().form() == Type.Form.TEXT;
        index = isOneText ? new TextKeys(memory) : new PackedKeys(columns, memory);
    }

    public int size() {
        return index.size();
    }

    /** The 64-bit words that a key is packed into. */
    public int width() {
        return index.width();
    }

    /** The ids of a text column's values. A caller that looks them up itself passes them in place of the text. */
    public TextTable texts(int column) {
        return index.texts(column);
    }

    /** Writes each selected row's id at its place in {@code ids}, and adds the keys that are new. */
    public void findOrAdd(Vector[] keys, Selection rows, int[] ids) {
        index.probe(keys, rows, true, ids);
    }

    /** As {@link #findOrAdd}, but gives {@link #ABSENT} for a new key. The keys must lie in their columns' ranges. */
    public void find(Vector[] keys, Selection rows, int[] ids) {
        index.probe(keys, rows, false, ids);
    }

    /** Makes room for so many keys in all. */
    public void reserve(int keyCount) {
        index.reserve(keyCount);
    }

    /** Writes one column of the listed keys to a plain vector. Several threads may read a table that none changes. */
    public void read(int column, int[] ids, int count, Vector out) {
        out.reset();
        index.read(column, ids, count, out);
    }

    /** Hashes keys by their values alone, so that all workers agree on them. */
    public static void hash(Vector[] keys, int count, long[] out) {
        Arrays.fill(out, 0, count, 1);
        for (Vector key : keys) {
            if (key instanceof LongVector longs && !key.mayHaveNulls()) {
                long[] values = longs.values();
                for (int i = 0; i < count; i++) {
                    out[i] = Hashes.mix(out[i], values[i]);
                }
                continue;
            }
            for (int i = 0; i < count; i++) {
                out[i] = Hashes.mix(out[i], wordOf(key, i));
            }
        }
    }

    /** The same word for equal values of one type, and mostly not for others. */
    public static long wordOf(Vector key, int row) {
        if (key.isNull(row)) {
            return 0;
        } else if (key instanceof TextVector text) {
            return TextTable.hashOf(text, row);
        }
        return key instanceof WideVector wide ? Hashes.mix(wide.highs()[row], wide.lows()[row]) : key.orderKey(row);
    }
}
