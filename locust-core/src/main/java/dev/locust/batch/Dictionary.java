package dev.locust.batch;

import dev.locust.type.Type;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the codes 0 to {@link #maxCode} stand for. Bit-packed numbers are codes too: their dictionary is a formula
 * and not a list. So one set of shortcuts serves every narrow column.
 */
public sealed interface Dictionary {
    /** Below {@code Integer.MAX_VALUE}. */
    int maxCode();

    /** Whether a greater code always stands for a greater value. */
    boolean isOrdered();

    /** The value in its stored form; a wide decimal that a formula gives is a {@code Long}. */
    @Nullable
    Object valueAt(int code);

    /** Writes the values of the first {@code count} codes to a plain vector that was just reset. */
    void decode(int[] codes, int count, Vector out);

    /** All the values, in the order of their codes. For reading only. */
    default Vector entries(Type type) {
        if (this instanceof Listed listed) {
            return listed.entries;
        }
        Vector entries = Vector.of(type, maxCode() + 1);
        decode(IntStream.rangeClosed(0, maxCode()).toArray(), maxCode() + 1, entries);
        return entries;
    }

    /** The whole numbers {@code base + step * code}, which all fit a long. The step is positive. */
    record Linear(long base, long step, int maxCode) implements Dictionary {
        public long longAt(int code) {
            return base + step * code;
        }

        @Override
        public boolean isOrdered() {
            return true;
        }

        @Override
        public Long valueAt(int code) {
            return longAt(code);
        }

        @Override
        public void decode(int[] codes, int count, Vector out) {
            long[] values = out instanceof WideVector wide ? wide.lows() : ((LongVector) out).values();
            for (int i = 0; i < count; i++) {
                values[i] = base + step * codes[i];
            }
            if (out instanceof WideVector wide) {
                long[] highs = wide.highs();
                for (int i = 0; i < count; i++) {
                    highs[i] = values[i] >> 63;
                }
            }
        }
    }

    /** The doubles {@code units / divisor}, where the divisor is a power of ten and no unit passes 2<sup>50</sup>. */
    record Scaled(Linear units, double divisor) implements Dictionary {
        @Override
        public int maxCode() {
            return units.maxCode();
        }

        @Override
        public boolean isOrdered() {
            return true;
        }

        @Override
        public Double valueAt(int code) {
            return units.longAt(code) / divisor;
        }

        @Override
        public void decode(int[] codes, int count, Vector out) {
            double[] values = ((DoubleVector) out).values();
            double base = (double) units.base();
            double step = (double) units.step();
            for (int i = 0; i < count; i++) {
                values[i] = (base + step * codes[i]) / divisor;
            }
        }
    }

    /** Entries in a plain vector. Those of a stored column are ordered; computed ones may repeat. None is NULL. */
    record Listed(Vector entries, int maxCode, boolean isOrdered) implements Dictionary {
        /** Whether the code stands for the very same value in both. */
        public boolean hasSameEntry(int code, Listed other) {
            return entries.compare(code, other.entries, code) == 0
                    && !(entries instanceof WideVector wide
                            && wide.lows()[code] != ((WideVector) other.entries).lows()[code]);
        }

        @Override
        public @Nullable Object valueAt(int code) {
            return entries.get(code);
        }

        @Override
        public void decode(int[] codes, int count, Vector out) {
            if (entries instanceof TextVector source && out instanceof TextVector text) {
                text.borrow(source.bytes());
                for (int i = 0; i < count; i++) {
                    text.point(i, source.starts()[codes[i]], source.lengths()[codes[i]]);
                }
            } else {
                out.gather(entries, codes, count, 0);
            }
        }
    }
}
