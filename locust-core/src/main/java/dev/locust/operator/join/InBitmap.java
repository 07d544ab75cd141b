package dev.locust.operator.join;

import dev.locust.batch.Dictionary;
import dev.locust.batch.IntVector;
import dev.locust.batch.Selection;
import dev.locust.kernel.BitLookups;
import dev.locust.kernel.Bitmaps;
import dev.locust.operator.Operator;
import dev.locust.operator.filter.Truths;
import dev.locust.runtime.MemoryAccount;
import java.util.Objects;

/** A {@link KeyFilter} on packed numbers. The join's bitmap is translated to their codes, which then need no decoding. */
public final class InBitmap implements Operator {
    /** Translating copies a word at a time if the step is 1, and otherwise a bit. */
    private static final int MAX_SHIFTED_CODES = 1 << 26;

    private static final int MAX_STEPPED_CODES = 1 << 16;

    private final IntVector codes;
    private final long[] bitmap;
    private final Selection rows;
    private final Truths out;

    /** Only if it {@link #suits}. */
    public InBitmap(
            KeyFilter filter,
            IntVector codes,
            Dictionary.Linear values,
            Selection rows,
            Truths out,
            MemoryAccount memory) {
        this.codes = codes;
        this.rows = rows;
        this.out = out;
        int words = Bitmaps.wordsFor(values.maxCode() + 1);
        this.bitmap = memory.grow(new long[0], Integer.highestOneBit(2 * words - 1));
        KeyBitmap keys = Objects.requireNonNull(filter.bitmap());
        if (values.step() == 1) {
            for (int word = 0; word < words; word++) {
                bitmap[word] = keys.wordFrom(values.longAt(word * Long.SIZE));
            }
        } else {
            for (int code = 0; code <= values.maxCode(); code++) {
                bitmap[code >>> 6] |= (keys.wordFrom(values.longAt(code)) & 1) << code;
            }
        }
    }

    public static boolean suits(KeyFilter filter, Dictionary.Linear values) {
        return filter.bitmap() != null
                && values.maxCode() < (values.step() == 1 ? MAX_SHIFTED_CODES : MAX_STEPPED_CODES);
    }

    @Override
    public void run() {
        if (rows.count() * 3 > rows.rowCount()) {
            BitLookups.find(codes.values(), rows.rowCount(), bitmap, out.trues());
        } else {
            BitLookups.findSelected(codes.values(), rows.words(), bitmap, out.trues());
        }
        out.finish(false, codes, codes);
    }
}
