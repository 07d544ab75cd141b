package dev.locust.function.time;

import dev.locust.batch.WideVector;
import dev.locust.error.LocustException;
import dev.locust.type.Int128;
import dev.locust.type.Interval;
import dev.locust.type.Type;
import dev.locust.type.ValueText;

/** Writes the results of interval arithmetic. */
final class Intervals {
    private Intervals() {}

    /** Throws if a part, or the whole span, does not fit. */
    static void store(long months, long days, Int128 micros, WideVector out, int row) {
        if (months != (int) months || days != (int) days || !micros.fitsLong()) {
            throw outOfRange();
        }
        out.setWords(
                row, Interval.high((int) months, (int) days, micros.low()), Interval.low((int) months, (int) days));
    }

    static LocustException outOfRange() {
        return ValueText.outOfRange("the result", Type.INTERVAL);
    }
}
