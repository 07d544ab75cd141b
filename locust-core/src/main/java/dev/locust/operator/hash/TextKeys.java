package dev.locust.operator.hash;

import dev.locust.batch.Batch;
import dev.locust.batch.IntVector;
import dev.locust.batch.Selection;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.runtime.MemoryAccount;

/** Keys of one text column. A text's id serves as its key's, so nothing is hashed twice. */
final class TextKeys implements KeyIndex {
    private final TextTable texts;
    private final long[] textIds = new long[Batch.SIZE];
    private int nullId = KeyTable.ABSENT;

    TextKeys(MemoryAccount memory) {
        this.texts = new TextTable(memory);
    }

    @Override
    public int size() {
        return texts.size();
    }

    @Override
    public int width() {
        return 1;
    }

    @Override
    public TextTable texts(int column) {
        return texts;
    }

    @Override
    public void reserve(int keyCount) {
        texts.reserve(keyCount);
    }

    @Override
    public void probe(Vector[] keys, Selection rows, boolean add, int[] ids) {
        Vector key = keys[0];
        int[] positions = rows.positions();
        if (key instanceof TextVector text) {
            texts.idsOf(text, positions, rows.count(), add, textIds);
            for (int i = 0; i < rows.count(); i++) {
                ids[positions[i]] = textIds[i] == texts.size() ? KeyTable.ABSENT : (int) textIds[i];
            }
        } else {
            System.arraycopy(((IntVector) key).values(), 0, ids, 0, rows.rowCount());
        }
        for (int i = 0; i < rows.count() && key.mayHaveNulls(); i++) {
            if (key.isNull(positions[i])) {
                nullId = add && nullId == KeyTable.ABSENT ? texts.skipId() : nullId;
                ids[positions[i]] = nullId;
            }
        }
    }

    @Override
    public void read(int column, int[] ids, int count, Vector out) {
        long[] wanted = new long[count];
        for (int i = 0; i < count; i++) {
            wanted[i] = ids[i];
            if (ids[i] == nullId) {
                out.setNull(i);
            }
        }
        texts.read(wanted, count, (TextVector) out);
    }
}
