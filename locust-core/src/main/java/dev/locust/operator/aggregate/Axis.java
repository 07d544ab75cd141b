package dev.locust.operator.aggregate;

import dev.locust.batch.Dictionary;
import dev.locust.batch.Vector;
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

    /** What one step along the axis adds to a slot's number. */
    public static int stride(List<Axis> axes, int axis) {
        return (int) slotCount(axes.subList(axis + 1, axes.size()));
    }

    /** Writes the keys of the listed slots to plain vectors. */
    public static void readKeys(List<Axis> axes, int[] slots, int count, Vector[] keys) {
        if (keys.length == 1 && !axes.getFirst().nullable) {
            keys[0].reset();
            axes.getFirst().dictionary.decode(slots, count, keys[0]);
            return;
        }
        int[] codes = new int[count];
        for (int column = 0; column < keys.length; column++) {
            Axis axis = axes.get(column);
            int stride = stride(axes, column);
            int size = (int) axis.size();
            int nullCode = axis.nullCode();
            keys[column].reset();
            for (int i = 0; i < count; i++) {
                codes[i] = keys.length == 1 ? slots[i] : slots[i] / stride % size;
                if (codes[i] == nullCode) {
                    keys[column].setNull(i);
                    codes[i] = 0;
                }
            }
            axis.dictionary.decode(codes, count, keys[column]);
        }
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
