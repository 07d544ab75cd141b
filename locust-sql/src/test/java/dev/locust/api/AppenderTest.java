package dev.locust.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.error.ErrorCode;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class AppenderTest extends ApiFixture {
    @Test
    void everyTypeCanBeAppended() {
        assertThat(stored("BOOLEAN", a -> a.append(true))).isEqualTo("true");
        assertThat(stored("BIGINT", a -> a.append(Long.MIN_VALUE))).isEqualTo("-9223372036854775808");
        assertThat(stored("DOUBLE", a -> a.append(0.25))).isEqualTo("0.25");
        assertThat(stored("DOUBLE", a -> a.append(3))).isEqualTo("3");
        assertThat(stored("DECIMAL(5,2)", a -> a.append(-3))).isEqualTo("-3.00");
        assertThat(stored("DECIMAL(38,20)", a -> a.append(-3))).isEqualTo("-3." + "0".repeat(20));
        assertThat(stored("DECIMAL(5,2)", a -> a.append(new BigDecimal("1.500"))))
                .isEqualTo("1.50");
        assertThat(stored("DATE", a -> a.append(LocalDate.EPOCH))).isEqualTo("1970-01-01");
        assertThat(stored("TIMESTAMP", a -> a.appendEpochMicros(-1))).isEqualTo("1969-12-31 23:59:59.999999");
        assertThat(stored("TIMESTAMP(9)", a -> a.appendEpochMicros(1))).isEqualTo("1970-01-01 00:00:00.000001");
        assertThat(stored("TIMESTAMP(9)", a -> a.append(Instant.EPOCH.plusNanos(1))))
                .endsWith(".000000001");
        assertThat(stored("TIMESTAMP", a -> a.append(LocalDate.EPOCH.atTime(1, 2))))
                .isEqualTo("1970-01-01 01:02:00");
        assertThat(stored("INTERVAL", a -> a.append("2 days"))).isEqualTo("2 days");
        assertThat(stored("TEXT", a -> a.append((String) null))).isEqualTo("NULL");
    }

    @Test
    void aValueMustFitItsColumnExactly() {
        assertThat(fails(ErrorCode.DATATYPE_MISMATCH, () -> stored("BIGINT", a -> a.append(0.5))))
                .hasMessage("column \"c\": BIGINT cannot take a double");
        fails(ErrorCode.DATATYPE_MISMATCH, () -> stored("TIMESTAMP", a -> a.append(1)));
        fails(ErrorCode.DATATYPE_MISMATCH, () -> stored("BIGINT", a -> a.appendEpochMicros(1)));
        fails(ErrorCode.DATATYPE_MISMATCH, () -> stored("DOUBLE", a -> a.append((1L << 53) + 1)));
        fails(ErrorCode.DATATYPE_MISMATCH, () -> stored("DOUBLE", a -> a.append(Long.MAX_VALUE)));
        fails(ErrorCode.DATATYPE_MISMATCH, () -> stored("DECIMAL(5,2)", a -> a.append(new BigDecimal("1.005"))));
        fails(ErrorCode.NUMERIC_OUT_OF_RANGE, () -> stored("DECIMAL(5,2)", a -> a.append(1000)));
        fails(ErrorCode.DATETIME_OUT_OF_RANGE, () -> stored("TIMESTAMP", a -> a.appendEpochMicros(Long.MAX_VALUE)));
        fails(ErrorCode.DATETIME_OUT_OF_RANGE, () -> stored("DATE", a -> a.append(LocalDate.MAX)));
        fails(ErrorCode.INVALID_ENCODING, () -> stored("TEXT", a -> a.append("a\uD83E")));
        fails(ErrorCode.INVALID_ENCODING, () -> stored("TEXT", a -> a.append("\uDD97\uD83E")));
    }

    private String stored(String type, Consumer<Appender> value) {
        rows("CREATE OR REPLACE TABLE t (c " + type + ")");
        try (Appender appender = session.appender("t")) {
            value.accept(appender);
            appender.endRow().commit();
        }
        return rows("SELECT c FROM t").getFirst();
    }

    @Test
    void textOfEveryWidthComesBackUnchanged() {
        int[] edges = {0, 'a', 0x7F, 0x80, 0xFF, 0x100, 0x7FF, 0x800, 0xD7FF, 0xE000, 0xFFFF, 0x10000, 0x10FFFF};
        Random random = new Random(1);
        List<String> texts = new ArrayList<>();
        rows("CREATE TABLE t (c TEXT)");
        Appender appender = session.appender("t");
        for (int i = 0; i < 3000; i++) {
            int[] codePoints = random.ints(random.nextInt(5), 0, edges.length)
                    .map(edge -> edges[edge])
                    .toArray();
            texts.add(new String(codePoints, 0, codePoints.length));
            appender.append(texts.getLast()).endRow();
        }
        assertThat(appender.commit()).isEqualTo(3000);
        assertThat(rows("SELECT c FROM t")).isEqualTo(texts);
    }

    @Test
    void aRejectedRowLeavesNoTrace() {
        rows("CREATE TABLE t (a BIGINT, b TEXT)");
        Appender appender = session.appender("t").append(1).append("x").endRow();
        fails(ErrorCode.DATATYPE_MISMATCH, () -> appender.appendNull().append(2));
        fails(ErrorCode.INVALID_STATE, () -> appender.append(3).endRow());
        fails(ErrorCode.INVALID_STATE, () -> appender.append(4).appendNull().appendNull());
        fails(ErrorCode.INVALID_STATE, () -> appender.append(5).commit());
        appender.append(6).append("y").endRow().commit();
        assertThat(rows("SELECT a, b FROM t")).containsExactly("1|x", "6|y");
    }

    @Test
    void rowsAppearAtCommitAndNeverWithoutIt() {
        createNumbers(0);
        try (Appender appender = session.appender("NUMBERS")) {
            for (int n = 0; n < 10_000; n++) {
                appender.append(n).endRow();
                if (n == 4999) {
                    assertThat(rows("SELECT count(*) FROM numbers")).containsExactly("0");
                    assertThat(appender.commit()).isEqualTo(5000);
                    assertThat(appender.commit()).isZero();
                }
            }
        }
        assertThat(rows("SELECT count(*), max(n) FROM numbers")).containsExactly("5000|4999");
    }

    @Test
    void anAppenderDoesNotWriteToATableThatReplacedItsOwn() {
        createNumbers(0);
        Appender appender = session.appender("numbers").append(1).endRow();
        rows("CREATE OR REPLACE TABLE numbers (word TEXT)");
        fails(ErrorCode.UNDEFINED_TABLE, appender::commit);
        fails(ErrorCode.INVALID_STATE, () -> appender.append(2));
        assertThat(rows("SELECT word FROM numbers")).isEmpty();
    }
}
