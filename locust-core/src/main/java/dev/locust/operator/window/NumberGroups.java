package dev.locust.operator.window;

import dev.locust.batch.Batch;
import dev.locust.batch.Dictionary;
import dev.locust.batch.IntVector;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.kernel.Codes;
import dev.locust.operator.Operator;
import dev.locust.operator.hash.KeyTable;
import dev.locust.type.Type;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gives each selected row the worker's number for its key. A key with a dictionary is hashed only while new codes turn up. */
public final class NumberGroups implements Operator {
    private final KeyTable groups;
    private final Vector[] keys;
    private final Selection rows;
    private final IntVector out;
    private final @Nullable Entries entries;

    /** @param numbers for each code, or -1 until it is known */
    private record Entries(IntVector codes, Dictionary dictionary, int[] numbers) {}

    public NumberGroups(KeyTable groups, Vector[] keys, Selection rows, IntVector out) {
        this(groups, keys, rows, out, null);
    }

    public NumberGroups(
            KeyTable groups, Type type, IntVector codes, Dictionary dictionary, Selection rows, IntVector out) {
        this(
                groups,
                new Vector[] {Vector.of(type, Batch.SIZE)},
                rows,
                out,
                new Entries(codes, dictionary, unknown(dictionary.maxCode() + 1)));
    }

    private NumberGroups(KeyTable groups, Vector[] keys, Selection rows, IntVector out, @Nullable Entries entries) {
        this.groups = groups;
        this.keys = keys;
        this.rows = rows;
        this.out = out;
        this.entries = entries;
    }

    private static int[] unknown(int count) {
        int[] numbers = new int[count];
        Arrays.fill(numbers, -1);
        return numbers;
    }

    @Override
    public void run() {
        if (entries == null) {
            groups.findOrAdd(keys, rows, out.values());
        } else if (entries.codes.mayHaveNulls() || !translate(entries)) {
            learn(entries);
        }
    }

    private boolean translate(Entries known) {
        int[] positions = rows.positions();
        int[] codes = known.codes.values();
        int[] numbers = out.values();
        int signs = 0;
        if (rows.isAll()) {
            Codes.gather(known.numbers, codes, rows.count(), numbers);
            for (int row = 0; row < rows.count(); row++) {
                signs |= numbers[row];
            }
            return signs >= 0;
        }
        for (int i = 0; i < rows.count(); i++) {
            int number = known.numbers[codes[positions[i]]];
            numbers[positions[i]] = number;
            signs |= number;
        }
        return signs >= 0;
    }

    private void learn(Entries known) {
        keys[0].reset();
        known.dictionary.decode(known.codes.values(), rows.rowCount(), keys[0]);
        keys[0].addNulls(known.codes);
        groups.findOrAdd(keys, rows, out.values());
        int[] positions = rows.positions();
        for (int i = 0; i < rows.count(); i++) {
            if (!known.codes.isNull(positions[i])) {
                known.numbers[known.codes.values()[positions[i]]] = out.values()[positions[i]];
            }
        }
    }
}
