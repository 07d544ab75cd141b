package dev.locust.function.number;

import dev.locust.batch.LongVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.error.LocustException;
import dev.locust.type.Int128;
import dev.locust.type.OrderKeys;
import dev.locust.type.Range;
import dev.locust.type.Type;
import dev.locust.type.ValueText;
import java.util.Objects;

/** Moves exact numbers of either width between vectors and an {@link Int128}. */
final class Decimals {
    private Decimals() {}

    static void load(Vector vector, int row, Int128 number) {
        if (vector instanceof WideVector wide) {
            number.set(wide.highs()[row], wide.lows()[row]);
        } else {
            number.set(((LongVector) vector).values()[row]);
        }
    }

    static void store(Int128 number, Vector vector, int row) {
        if (vector instanceof WideVector wide) {
            wide.setWords(row, number.high(), number.low());
        } else {
            ((LongVector) vector).values()[row] = number.low();
        }
    }

    static boolean fits(Int128 number, Type type) {
        return type.kind() == Type.Kind.DECIMAL ? number.fitsPrecision(type.precision()) : number.fitsLong();
    }

    /** Loads the value of the type that lies furthest from zero on one side. */
    static void loadLimit(Type type, boolean negative, Int128 number) {
        if (type.form() == Type.Form.LONG) {
            number.set(negative ? type.range().min() : type.range().max());
        } else {
            number.set(negative ? -1 : 1);
            number.scaleUp(type.precision());
            number.add(negative ? 0 : -1, negative ? 1 : -1);
        }
    }

    /** Loads the least value in the range. A saturated key stands for all that lies beyond it. */
    static void loadMin(Type type, Range range, Int128 number) {
        if (range.min() <= type.range().min()) {
            loadLimit(type, true, number);
        } else {
            number.set(Math.min(range.min(), type.range().max()));
        }
    }

    static void loadMax(Type type, Range range, Int128 number) {
        if (range.max() >= type.range().max()) {
            loadLimit(type, false, number);
        } else {
            number.set(Math.max(range.max(), type.range().min()));
        }
    }

    static long orderKey(Int128 number) {
        return OrderKeys.ofWide(number.high(), number.low());
    }

    static LocustException outOfRange(Vector vector, int row, Type from, Type to) {
        return ValueText.outOfRange(ValueText.format(from, Objects.requireNonNull(vector.get(row))), to);
    }
}
