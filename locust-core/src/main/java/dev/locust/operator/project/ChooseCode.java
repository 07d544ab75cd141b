package dev.locust.operator.project;

import dev.locust.batch.IntVector;
import dev.locust.batch.Selection;
import dev.locust.kernel.Bitmaps;
import dev.locust.kernel.Codes;
import dev.locust.operator.Operator;

/**
 * As {@link Choose} where every branch is a constant: the result is codes, with the constants as their dictionary.
 *
 * @param code negative for NULL
 */
public record ChooseCode(boolean first, int code, Selection taken, IntVector out) implements Operator {
    @Override
    public void run() {
        if (first) {
            out.reset();
        }
        if (code < 0) {
            Bitmaps.or(out.nulls(), taken.words(), out.writableNulls());
        } else {
            Codes.replace(out.values(), taken.words(), code, taken.rowCount(), out.values());
        }
    }
}
