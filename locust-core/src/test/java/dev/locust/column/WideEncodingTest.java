package dev.locust.column;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.batch.Dictionary;
import dev.locust.type.Interval;
import dev.locust.type.Type;
import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WideEncodingTest {
    private static final Type DECIMAL = Type.decimal(38, 4);
    private static final BigInteger LARGEST = BigInteger.TEN.pow(38).subtract(BigInteger.ONE);

    private final Random random = new Random(13);

    @Test
    void smallWideDecimalsAreLinearCodes() {
        Column column =
                RoundTrip.of(DECIMAL, 9000, row -> row % 5 == 0 ? null : BigInteger.valueOf(random.nextInt(-64, 64)));
        assertThat(column.encoding()).isEqualTo("packed, 7 bits");
        assertThat(((CodedColumn) column).dictionary()).isEqualTo(new Dictionary.Linear(-64, 1, 127));
    }

    @Test
    void wideDecimalsThatFitALongTakeOneWord() {
        assertThat(RoundTrip.of(DECIMAL, 1025, _ -> BigInteger.valueOf(random.nextLong()))
                        .encoding())
                .isEqualTo("packed, 64 bits");
        assertThat(RoundTrip.of(DECIMAL, 1025, _ -> BigInteger.valueOf(-7).pow(random.nextInt(16)))
                        .encoding())
                .isEqualTo("dictionary, 4 bits");
    }

    @Test
    void largerDecimalsTakeTwoWords() {
        Column column = RoundTrip.of(DECIMAL, 9000, row -> switch (row % 50) {
            case 0 -> null;
            case 1 -> LARGEST;
            case 2 -> LARGEST.negate();
            default -> new BigInteger(126, random).subtract(BigInteger.TWO.pow(125));
        });
        assertThat(column.encoding()).isEqualTo("two words, 128 bits");
    }

    @Test
    void oneWideValueIsStoredOnce() {
        assertThat(RoundTrip.of(DECIMAL, 2000, _ -> LARGEST).encoding()).isEqualTo("constant");
        assertThat(RoundTrip.of(DECIMAL, 1, _ -> BigInteger.TEN.negate()).encoding())
                .isEqualTo("constant");
        assertThat(RoundTrip.of(Type.INTERVAL, 2000, row -> row < 9 ? null : new Interval(1, -2, 3))
                        .encoding())
                .isEqualTo("dictionary, 0 bits");
    }

    @Test
    void intervalsKeepTheirUnits() {
        assertThat(RoundTrip.of(Type.INTERVAL, 1025, _ -> new Interval(0, 0, random.nextLong(60) * 1_000_000))
                        .encoding())
                .isEqualTo("two words, 6 bits");
        assertThat(RoundTrip.of(
                        Type.INTERVAL, 1025, row -> row % 2 == 0 ? new Interval(1, 0, 0) : new Interval(0, 30, 0)))
                .isInstanceOf(PlainColumn.class);
        RoundTrip.of(
                Type.INTERVAL,
                9000,
                row -> row % 9 == 0
                        ? null
                        : new Interval(random.nextInt(-99, 99), random.nextInt(-99, 99), random.nextInt()));
    }
}
