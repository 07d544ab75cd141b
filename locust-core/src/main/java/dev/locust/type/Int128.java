package dev.locust.type;

import java.math.BigInteger;
import java.nio.ByteBuffer;

/**
 * A signed 128-bit number that changes in place, so that a loop over wide decimals allocates nothing. After an
 * operation that reports an overflow, its value means nothing.
 */
public final class Int128 {
    private static final long HALF_MASK = 0xFFFF_FFFFL;
    private static final long[] POWER_HIGHS = new long[Type.MAX_PRECISION + 1];
    private static final long[] POWER_LOWS = new long[Type.MAX_PRECISION + 1];

    static {
        for (int exponent = 0; exponent <= Type.MAX_PRECISION; exponent++) {
            BigInteger power = BigInteger.TEN.pow(exponent);
            POWER_HIGHS[exponent] = power.shiftRight(Long.SIZE).longValue();
            POWER_LOWS[exponent] = power.longValue();
        }
    }

    private long high;
    private long low;
    private long restHigh;
    private long restLow;

    public void set(long newHigh, long newLow) {
        high = newHigh;
        low = newLow;
    }

    public void set(long value) {
        set(value >> 63, value);
    }

    public long high() {
        return high;
    }

    public long low() {
        return low;
    }

    public boolean isZero() {
        return (high | low) == 0;
    }

    public boolean isNegative() {
        return high < 0;
    }

    public boolean fitsLong() {
        return high == low >> 63;
    }

    /** Whether the number has at most so many decimal digits, from 0 to 38. */
    public boolean fitsPrecision(int digits) {
        return isBelow(absHigh(high, low), absLow(high, low), POWER_HIGHS[digits], POWER_LOWS[digits]);
    }

    public void negate() {
        set(low == 0 ? -high : ~high, -low);
    }

    /** Returns false on overflow. */
    public boolean add(long otherHigh, long otherLow) {
        long before = high;
        long sum = low + otherLow;
        set(high + otherHigh + (Long.compareUnsigned(sum, low) < 0 ? 1 : 0), sum);
        return ((before ^ high) & (otherHigh ^ high)) >= 0;
    }

    /** Returns false on overflow. */
    public boolean subtract(long otherHigh, long otherLow) {
        long before = high;
        set(high - otherHigh - (Long.compareUnsigned(low, otherLow) < 0 ? 1 : 0), low - otherLow);
        return ((before ^ otherHigh) & (before ^ high)) >= 0;
    }

    /** Returns false on overflow. */
    public boolean multiply(long otherHigh, long otherLow) {
        if (fitsLong() && otherHigh == otherLow >> 63) {
            set(Math.multiplyHigh(low, otherLow), low * otherLow);
            return true;
        }
        boolean negative = (high ^ otherHigh) < 0;
        long leftHigh = absHigh(high, low);
        long leftLow = absLow(high, low);
        long rightHigh = absHigh(otherHigh, otherLow);
        long rightLow = absLow(otherHigh, otherLow);
        long wideHigh = leftHigh | rightHigh;
        long narrow = leftHigh == 0 ? leftLow : rightLow;
        if ((leftHigh != 0 && rightHigh != 0) || Math.unsignedMultiplyHigh(wideHigh, narrow) != 0) {
            return false;
        }
        long carry = Math.unsignedMultiplyHigh(leftLow, rightLow);
        set(wideHigh * narrow + carry, leftLow * rightLow);
        if (Long.compareUnsigned(high, carry) < 0) {
            return false;
        }
        if (negative) {
            negate();
        }
        return isZero() || isNegative() == negative;
    }

    /** Truncates toward zero. The divisor is not zero. */
    public void divide(long otherHigh, long otherLow) {
        boolean negative = (high ^ otherHigh) < 0;
        divideMagnitudes(otherHigh, otherLow);
        if (negative) {
            negate();
        }
    }

    /** The remainder has this number's sign. The divisor is not zero. */
    public void remainder(long otherHigh, long otherLow) {
        boolean negative = isNegative();
        divideMagnitudes(otherHigh, otherLow);
        set(restHigh, restLow);
        if (negative) {
            negate();
        }
    }

    /** Multiplies by a power of ten, from 0 to 38. Returns false on overflow. */
    public boolean scaleUp(int digits) {
        return multiply(POWER_HIGHS[digits], POWER_LOWS[digits]);
    }

    /** Divides by a power of ten, from 0 to 38. */
    public void scaleDown(int digits, Rounding rounding) {
        boolean negative = isNegative();
        divideMagnitudes(POWER_HIGHS[digits], POWER_LOWS[digits]);
        boolean inexact = (restHigh | restLow) != 0;
        boolean awayFromZero = switch (rounding) {
            case FLOOR -> inexact && negative;
            case CEILING -> inexact && !negative;
            case TOWARD_ZERO -> false;
            case NEAREST ->
                !isBelow(restHigh << 1 | restLow >>> 63, restLow << 1, POWER_HIGHS[digits], POWER_LOWS[digits]);
        };
        if (awayFromZero) {
            add(0, 1);
        }
        if (negative) {
            negate();
        }
    }

    /** Drops the last so many digits, up to 18, of the magnitude, and returns them. */
    long takeDigits(int digits) {
        divideMagnitudes(0, Type.powerOfTen(digits));
        return restLow;
    }

    /** The nearest double. */
    public double toDouble() {
        if (fitsLong()) {
            return (double) low;
        }
        long top = absHigh(high, low);
        long bottom = absLow(high, low);
        // Keep 63 bits, and fold the rest into the last of them, so that the one rounding sees that they were there.
        int shift = Long.SIZE + 1 - Long.numberOfLeadingZeros(top);
        long kept = shift >= Long.SIZE ? top >>> (shift - Long.SIZE) : top << (Long.SIZE - shift) | bottom >>> shift;
        long lost = shift >= Long.SIZE ? bottom : bottom << (Long.SIZE - shift);
        double magnitude = Math.scalb((double) (kept | (lost == 0 ? 0 : 1)), shift);
        return isNegative() ? -magnitude : magnitude;
    }

    public BigInteger toBigInteger() {
        return new BigInteger(
                ByteBuffer.allocate(2 * Long.BYTES).putLong(high).putLong(low).array());
    }

    /** Leaves the quotient of the magnitudes here, and their remainder in the rest. */
    private void divideMagnitudes(long otherHigh, long otherLow) {
        long top = absHigh(high, low);
        long bottom = absLow(high, low);
        long byHigh = absHigh(otherHigh, otherLow);
        long byLow = absLow(otherHigh, otherLow);
        if (byHigh == 0 && top == 0) {
            set(0, Long.divideUnsigned(bottom, byLow));
        } else if (byHigh == 0) {
            set(Long.divideUnsigned(top, byLow), divideWords(Long.remainderUnsigned(top, byLow), bottom, byLow));
        } else {
            // Dividing by the divisor's leading 64 bits gives the quotient, or one more.
            int shift = Long.numberOfLeadingZeros(byHigh);
            long leading = byHigh << shift | byLow >>> 1 >>> (63 - shift);
            long estimate = divideWords(top >>> 1, top << 63 | bottom >>> 1, leading) >>> (63 - shift);
            set(0, estimate == 0 ? 0 : estimate - 1);
        }
        restHigh = top;
        restLow = bottom;
        reduceRest(Math.unsignedMultiplyHigh(low, byLow) + high * byLow + low * byHigh, low * byLow);
        if (!isBelow(restHigh, restLow, byHigh, byLow)) {
            reduceRest(byHigh, byLow);
            low++;
        }
    }

    private void reduceRest(long byHigh, long byLow) {
        restHigh -= byHigh + (Long.compareUnsigned(restLow, byLow) < 0 ? 1 : 0);
        restLow -= byLow;
    }

    /** Long division in 32-bit digits. All words are unsigned, and the upper one is below the divisor. */
    private static long divideWords(long upper, long lower, long divisor) {
        int shift = Long.numberOfLeadingZeros(divisor);
        long normal = divisor << shift;
        long top = upper << shift | lower >>> 1 >>> (63 - shift);
        long bottom = lower << shift;
        long first = quotientDigit(top, bottom >>> 32, normal);
        long rest = (top << 32 | bottom >>> 32) - first * normal;
        return first << 32 | quotientDigit(rest, bottom & HALF_MASK, normal);
    }

    private static long quotientDigit(long top, long next, long divisor) {
        long digit = Long.divideUnsigned(top, divisor >>> 32);
        long rest = top - digit * (divisor >>> 32);
        while (rest <= HALF_MASK
                && (digit > HALF_MASK || Long.compareUnsigned(digit * (divisor & HALF_MASK), rest << 32 | next) > 0)) {
            digit--;
            rest += divisor >>> 32;
        }
        return digit;
    }

    private static boolean isBelow(long leftHigh, long leftLow, long rightHigh, long rightLow) {
        return leftHigh == rightHigh
                ? Long.compareUnsigned(leftLow, rightLow) < 0
                : Long.compareUnsigned(leftHigh, rightHigh) < 0;
    }

    private static long absHigh(long high, long low) {
        return high >= 0 ? high : low == 0 ? -high : ~high;
    }

    private static long absLow(long high, long low) {
        return high >= 0 ? low : -low;
    }
}
