package dev.locust.type;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValueTextTest {
    private final Random random = new Random(2);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            BOOLEAN         | ' YES '                             | true
            BOOLEAN         | off                                 | false
            BIGINT          | -9223372036854775808                | -9223372036854775808
            BIGINT          | +0000000000000000000000042          | 42
            DOUBLE          | 3.0                                 | 3
            DOUBLE          | .1                                  | 0.1
            DOUBLE          | 100000000000000000000               | 1e+20
            DOUBLE          | 123456789012345                     | 123456789012345
            DOUBLE          | 1E15                                | 1e+15
            DOUBLE          | 0.0001                              | 0.0001
            DOUBLE          | 0.000012                            | 1.2e-05
            DOUBLE          | 4.9e-324                            | 5e-324
            DOUBLE          | -0.0                                | -0
            DOUBLE          | -inf                                | -Infinity
            DOUBLE          | nan                                 | NaN
            DECIMAL         | -1.005                              | -1.01
            DECIMAL         | 5e-3                                | 0.01
            DECIMAL         | 9e-999999999999                     | 0.00
            DECIMAL         | 0e999                               | 0.00
            DECIMAL         | 1.2e2                               | 120.00
            DATE            | 1-1-1                               |
            DATE            | 2024-2-29                           | 2024-02-29
            DATE            | 1969-12-31 23:59:59.5               | 1969-12-31
            TIMESTAMP       | 0001-01-01                          | 0001-01-01 00:00:00
            TIMESTAMP       | 2013-08-01T08:14Z                   | 2013-08-01 08:14:00
            TIMESTAMP       | 2013-08-01 01:14:37.250+05:30       | 2013-07-31 19:44:37.25
            TIMESTAMP       | 2013-08-01 01:14:37 -0800           | 2013-08-01 09:14:37
            TIMESTAMP       | 1969-12-31 23:59:59.9999995         | 1970-01-01 00:00:00
            TIMESTAMP_NANOS | 1677-09-21 00:12:43.145224192       | 1677-09-21 00:12:43.145224192
            INTERVAL        | 1 year 2 months 3 days 4:05:06      | 1 year 2 mons 3 days 04:05:06
            INTERVAL        | 1.5 months                          | 1 mon 15 days
            INTERVAL        | 1.5 weeks ago                       | -10 days -12:00:00
            INTERVAL        | -1 day 2h 500ms                     | -1 days +02:00:00.5
            INTERVAL        | 3 100:00                            | 3 days 100:00:00
            INTERVAL        | P1Y2M3DT4H5M6.5S                    | 1 year 2 mons 3 days 04:05:06.5
            INTERVAL        | 0                                   | 00:00:00
            BOOLEAN         | o                                   |
            BIGINT          | ''                                  |
            BIGINT          | -                                   |
            BIGINT          | 1.0                                 |
            DOUBLE          | 1e                                  |
            DOUBLE          | 1d                                  |
            DOUBLE          | 0x1p3                               |
            DECIMAL         | .                                   |
            TIMESTAMP       | 2013-08-01 08                       |
            TIMESTAMP       | 2013-08-01 08:14:37.                |
            TIMESTAMP       | 2013-08-01 08:14:37.0123456789      |
            INTERVAL        | 3 fortnights                        |
            INTERVAL        | 1 2                                 |
            INTERVAL        | ''                                  |
            """)
    void readsTextOrSaysItIsNotValid(Type.Kind kind, String text, String canonical) {
        Type type = typeOf(kind);
        if (canonical == null) {
            assertThatThrownBy(() -> ValueText.parse(type, text)).hasMessage("\"%s\" is not a valid %s", text, type);
        } else {
            assertThat(ValueText.format(type, ValueText.parse(type, text))).isEqualTo(canonical);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            BIGINT          | 9223372036854775808
            BIGINT          | 18446744073709551617
            DOUBLE          | 1e999
            DOUBLE          | 1e-999
            DECIMAL         | 999.995
            DECIMAL         | 1e999999999999
            DATE            | 2023-02-29
            DATE            | 0000-12-31
            DATE            | 10000-01-01
            TIMESTAMP       | 2013-08-01 24:00:01
            TIMESTAMP       | 0001-01-01 00:00+01
            TIMESTAMP       | 9999-12-31 23:59:59.9999999
            TIMESTAMP_NANOS | 2262-04-12
            INTERVAL        | 300000 years
            INTERVAL        | 99999999999 days
            """)
    void refusesWhatTheTypeCannotHold(Type.Kind kind, String text) {
        assertThatThrownBy(() -> ValueText.parse(typeOf(kind), text))
                .hasMessage("\"%s\" is out of range for %s", text, typeOf(kind));
    }

    @Test
    void decimalsAgreeWithBigDecimal() {
        for (int i = 0; i < 20_000; i++) {
            BigInteger digits = new BigInteger(random.nextInt(140), random);
            BigDecimal value = new BigDecimal(random.nextBoolean() ? digits : digits.negate(), random.nextInt(-5, 50));
            int precision = random.nextInt(1, Type.MAX_PRECISION + 1);
            Type type = Type.decimal(precision, random.nextInt(precision + 1));
            BigDecimal rounded = value.setScale(type.scale(), RoundingMode.HALF_UP);
            byte[] text = value.toString().getBytes(StandardCharsets.UTF_8);
            ValueParser parser = new ValueParser();
            boolean fits = rounded.precision() <= precision;
            assertThat(parser.parseDecimal(text, 0, text.length, precision, type.scale()))
                    .isEqualTo(fits);
            if (fits) {
                assertThat(parser.isExact()).isEqualTo(rounded.compareTo(value) == 0);
                assertThat(ValueText.format(type, ValueText.parse(type, value.toString())))
                        .isEqualTo(rounded.toPlainString());
            }
            assertThat(ValueText.parse(Type.DOUBLE, value.toString())).isEqualTo(Double.parseDouble(value.toString()));
        }
    }

    @Test
    void everyValueReadsBack() {
        for (int i = 0; i < 10_000; i++) {
            readsBack(Type.BIGINT, random.nextLong() >> random.nextInt(64));
            readsBack(Type.DOUBLE, Double.longBitsToDouble(random.nextLong() >>> random.nextInt(64)));
            readsBack(Type.DOUBLE, random.nextInt() / Math.pow(10, random.nextInt(-10, 20)));
            readsBack(Type.TIMESTAMP_NANOS, random.nextLong());
            readsBack(
                    Type.INTERVAL,
                    new Interval(
                            random.nextInt(-30, 30),
                            random.nextInt(-3, 3),
                            random.nextLong() >> random.nextInt(2, 64)));
            for (Type type : List.of(Type.DATE, Type.TIMESTAMP)) {
                readsBack(type, random.nextLong(type.range().min(), type.range().max() + 1));
            }
        }
    }

    @Test
    void javaValuesMustFitTheirType() {
        assertThat(JavaValues.typeOf(new BigDecimal("1E+3"))).isEqualTo(Type.decimal(4, 0));
        assertThat(JavaValues.typeOf(new BigDecimal("0.05"))).isEqualTo(Type.decimal(2, 2));
        assertThat(JavaValues.typeOf(Instant.ofEpochSecond(0, 1))).isEqualTo(Type.TIMESTAMP_NANOS);
        assertThat(JavaValues.fromJava(Type.INTERVAL, Duration.ofMillis(-1500)))
                .isEqualTo(new Interval(0, 0, -1_500_000));
        assertThatThrownBy(() -> JavaValues.fromJava(Type.TIMESTAMP, Instant.MAX))
                .hasMessageContaining("out of range for TIMESTAMP");
        assertThatThrownBy(() -> JavaValues.fromJava(Type.BIGINT, 1.5)).hasMessage("a Double is not a BIGINT");
    }

    private static void readsBack(Type type, Object stored) {
        assertThat(ValueText.parse(type, ValueText.format(type, stored))).isEqualTo(stored);
        if (!type.equals(Type.INTERVAL)) {
            assertThat(JavaValues.fromJava(type, JavaValues.toJava(type, stored)))
                    .isEqualTo(stored);
        }
    }

    private static Type typeOf(Type.Kind kind) {
        return kind == Type.Kind.DECIMAL ? Type.decimal(5, 2) : new Type(kind, 0, 0);
    }
}
