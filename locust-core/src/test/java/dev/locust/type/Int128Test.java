package dev.locust.type;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class Int128Test {
    private final Random random = new Random(1);

    @Test
    void arithmeticAgreesWithBigInteger() {
        for (int i = 0; i < 50_000; i++) {
            BigInteger left = draw();
            BigInteger right = draw();
            long high = of(right).high();
            long low = of(right).low();
            check(left, number -> number.add(high, low), left.add(right));
            check(left, number -> number.subtract(high, low), left.subtract(right));
            check(left, number -> number.multiply(high, low), left.multiply(right));
            if (right.signum() != 0 && left.divide(right).bitLength() < 128) {
                Int128 quotient = of(left);
                quotient.divide(high, low);
                assertThat(quotient.toBigInteger()).isEqualTo(left.divide(right));
                Int128 remainder = of(left);
                remainder.remainder(high, low);
                assertThat(remainder.toBigInteger()).isEqualTo(left.remainder(right));
            }
        }
    }

    @Test
    void conversionsAgreeWithBigDecimal() {
        Map<Rounding, RoundingMode> modes = Map.of(
                Rounding.FLOOR,
                RoundingMode.FLOOR,
                Rounding.CEILING,
                RoundingMode.CEILING,
                Rounding.TOWARD_ZERO,
                RoundingMode.DOWN,
                Rounding.NEAREST,
                RoundingMode.HALF_UP);
        for (int i = 0; i < 20_000; i++) {
            BigInteger value = draw();
            int digits = random.nextInt(Type.MAX_PRECISION + 1);
            assertThat(of(value).toDouble()).isEqualTo(value.doubleValue());
            assertThat(of(value).fitsPrecision(digits))
                    .isEqualTo(value.abs().compareTo(BigInteger.TEN.pow(digits)) < 0);
            modes.forEach((rounding, mode) -> {
                Int128 number = of(value);
                number.scaleDown(digits, rounding);
                assertThat(number.toBigInteger())
                        .isEqualTo(
                                new BigDecimal(value, digits).setScale(0, mode).toBigInteger());
            });
        }
    }

    private static void check(BigInteger start, Predicate<Int128> operation, BigInteger expected) {
        Int128 number = of(start);
        assertThat(operation.test(number) ? number.toBigInteger() : null)
                .isEqualTo(expected.bitLength() < 128 ? expected : null);
    }

    /** Powers of two and their neighbours find the carries that random bits miss. */
    private BigInteger draw() {
        BigInteger value = random.nextBoolean()
                ? new BigInteger(random.nextInt(128), random)
                : BigInteger.ONE
                        .shiftLeft(random.nextInt(128))
                        .add(BigInteger.valueOf(random.nextInt(3) - 1).shiftLeft(random.nextInt(100)))
                        .add(BigInteger.valueOf(random.nextInt(3) - 1));
        BigInteger signed = random.nextBoolean() ? value.negate() : value;
        return signed.bitLength() < 128 ? signed : draw();
    }

    private static Int128 of(BigInteger value) {
        Int128 number = new Int128();
        number.set(value.shiftRight(Long.SIZE).longValue(), value.longValue());
        return number;
    }
}
