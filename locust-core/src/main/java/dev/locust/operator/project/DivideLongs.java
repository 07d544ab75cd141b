package dev.locust.operator.project;

import dev.locust.batch.LongVector;
import dev.locust.batch.Selection;
import dev.locust.operator.Operator;
import java.math.BigInteger;

/** Division by a constant of at least 2, rounding down, as a multiply and a shift; or what it leaves over. */
public final class DivideLongs implements Operator {
    private final LongVector values;
    private final long divisor;
    private final boolean remainder;
    private final Selection rows;
    private final LongVector out;
    private final long reciprocal;
    private final int shift;

    public DivideLongs(LongVector values, long divisor, boolean remainder, Selection rows, LongVector out) {
        this.values = values;
        this.divisor = divisor;
        this.remainder = remainder;
        this.rows = rows;
        this.out = out;
        this.shift = 63 - Long.numberOfLeadingZeros(divisor - 1);
        this.reciprocal = BigInteger.ONE
                        .shiftLeft(Long.SIZE + shift)
                        .divide(BigInteger.valueOf(divisor))
                        .longValue()
                + 1;
    }

    @Override
    public void run() {
        out.resetNulls(values, values);
        long[] dividends = values.values();
        long[] results = out.values();
        for (int i = 0, count = rows.rowCount(); i < count; i++) {
            long sign = dividends[i] >> 63;
            long quotient = Math.unsignedMultiplyHigh(dividends[i] ^ sign, reciprocal) >>> shift ^ sign;
            results[i] = remainder ? dividends[i] - quotient * divisor : quotient;
        }
    }
}
