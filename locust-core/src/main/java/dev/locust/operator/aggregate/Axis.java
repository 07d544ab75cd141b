package dev.locust.operator.aggregate;

import dev.locust.batch.Dictionary;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One key of a dense table: a place for each code of the dictionary, and after those one for NULL if need be. */
public record Axis(Dictionary dictionary, boolean nullable) {
    public int nullCode() {
        return dictionary.maxCode() + 1;
    }

    long size() {
        return dictionary.maxCode() + (nullable ? 2L : 1L);
    }

    /** The slots of a table with these axes, or a number far too large for one. */
    public static long slotCount(List<Axis> axes) {
        long slots = 1;
        for (Axis axis : axes) {
            slots = Math.min(Integer.MAX_VALUE, slots * axis.size());
        }
        return slots;
    }

    /** What to add to the codes of an axis that lies within this one, to get this one's. */
    public int offsetOf(Axis part) {
        return dictionary instanceof Dictionary.Linear whole && part.dictionary instanceof Dictionary.Linear inner
                ? (int) ((inner.base() - whole.base()) / whole.step())
                : 0;
    }

    /** The smallest axis that holds both, if there is one whose codes differ from theirs by offsets alone. */
    @Nullable
    Axis union(Axis other) {
        Dictionary both =
                dictionary instanceof Dictionary.Linear left && other.dictionary instanceof Dictionary.Linear right
                        ? union(left, right)
                        : hasSameEntries(other.dictionary) ? dictionary : null;
        return both == null ? null : new Axis(both, nullable || other.nullable);
    }

    private static @Nullable Dictionary union(Dictionary.Linear left, Dictionary.Linear right) {
        long step = left.step();
        long base = Math.min(left.base(), right.base());
        long span = Math.max(left.longAt(left.maxCode()), right.longAt(right.maxCode())) - base;
        boolean aligned = step == right.step() && span >= 0 && (left.base() - right.base()) % step == 0;
        return aligned && span / step < Integer.MAX_VALUE
                ? new Dictionary.Linear(base, step, (int) (span / step))
                : null;
    }

    private boolean hasSameEntries(Dictionary other) {
        if (dictionary instanceof Dictionary.Listed left && other instanceof Dictionary.Listed right) {
            return left.maxCode() == right.maxCode()
                    && IntStream.rangeClosed(0, left.maxCode()).allMatch(code -> left.hasSameEntry(code, right));
        }
        return dictionary.equals(other);
    }
}
