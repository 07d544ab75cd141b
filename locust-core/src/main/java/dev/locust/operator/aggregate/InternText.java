package dev.locust.operator.aggregate;

import dev.locust.batch.Dictionary;
import dev.locust.batch.IntVector;
import dev.locust.batch.LiveRows;
import dev.locust.batch.Selection;
import dev.locust.batch.TextVector;
import dev.locust.operator.Operator;
import dev.locust.operator.hash.TextTable;
import java.util.Arrays;

/** Translates a partition's text codes to the worker's own ids, hashing each entry once, when it first turns up. */
public final class InternText implements Operator {
    private final IntVector codes;
    private final TextVector entries;
    private final HashedGroups groups;
    private final int column;
    private TextTable texts;
    private final LiveRows rows;
    private final IntVector out;

    /** One more than each entry's id; 0 until it is known. */
    private final int[] ids;

    public InternText(
            IntVector codes,
            Dictionary.Listed dictionary,
            HashedGroups groups,
            int column,
            Selection rows,
            IntVector out) {
        this.codes = codes;
        this.entries = (TextVector) dictionary.entries();
        this.groups = groups;
        this.column = column;
        this.texts = groups.table().texts(column);
        this.rows = new LiveRows(rows);
        this.out = out;
        this.ids = new int[dictionary.maxCode() + 1];
    }

    @Override
    public void run() {
        if (groups.isDeferring()) {
            return;
        }
        if (texts != groups.table().texts(column)) {
            // The groups have been spilled, and their texts with them.
            texts = groups.table().texts(column);
            Arrays.fill(ids, 0);
        }
        out.resetNulls(codes, codes);
        Selection live = rows.without(codes);
        int[] positions = live.positions();
        for (int i = 0; i < live.count(); i++) {
            int code = codes.values()[positions[i]];
            if (ids[code] == 0) {
                ids[code] = texts.add(entries, code) + 1;
            }
            out.values()[positions[i]] = ids[code] - 1;
        }
    }
}
