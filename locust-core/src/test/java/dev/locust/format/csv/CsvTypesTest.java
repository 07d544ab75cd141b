package dev.locust.format.csv;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.format.FileColumn;
import dev.locust.type.Type;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CsvTypesTest extends CsvFixture {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            BOOLEAN      | TRUE_false                                    | true_false
            BIGINT       | 0_-7_ 12 _12345678_123456789                  | 0_-7_12_12345678_123456789
            BIGINT       | -9223372036854775808_9223372036854775807      | -9223372036854775808_9223372036854775807
            DOUBLE       | 0_0.5_.86_1e3_-2_NaN                          | 0_0.5_0.86_1000_-2_NaN
            DOUBLE       | 9007199254740991_0.5                          | 9.007199254740991e+15_0.5
            DATE         | 2020-02-29_0001-01-01                         | 2020-02-29_0001-01-01
            TIMESTAMP    | 2020-01-01_2020-01-01T03:04:05.5+01:00        | 2020-01-01 00:00:00_2020-01-01 02:04:05.5
            TIMESTAMP(9) | 2020-01-01_2020-01-01 00:00:00.000000001      | 2020-01-01 00:00:00_2020-01-01 00:00:00.000000001
            """)
    void aColumnGetsTheNarrowestTypeThatHoldsAllItsValues(String type, String written, String read) {
        Loaded loaded = load("c\n" + written.replace('_', '\n'));
        assertThat(loaded.types()).containsExactly(type);
        assertThat(String.join("_", loaded.column(0))).isEqualTo(read);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            41_42_K7
            42_0042_042
            1_-01
            1.5_01.5
            1_+4912345
            70000000000000000001_70000000000000000002
            1_70000000000000000000
            1_9007199254740993_2_0.5
            0.5_12345678901234567.89
            1_1e999
            1.50_TRUE_1e3
            2020-01-01_2021-02-29
            2020-01-01_1500-01-01_2020-01-01 00:00:00.000000001
            2020-01-01 10:00_1500-01-01 10:00_2020-01-01 00:00:00.000000001
            1_-_:_/
            """)
    void aColumnThatNoTypeHoldsExactlyKeepsItsSpellings(String written) {
        Loaded loaded = load("c\n" + written.replace('_', '\n'));
        assertThat(loaded.types()).containsExactly("TEXT");
        assertThat(String.join("_", loaded.column(0))).isEqualTo(written);
    }

    @Test
    void lateRowsWidenAllColumnsInOneMorePass() {
        String filler = "1,1,,2020-01-01\n".repeat(500);
        String content = "a,b,c,d\n" + filler + "1.5,1,,\n" + filler + "1,x,,\n" + filler + "1,1,7,2020-01-01 10:00\n";
        Loaded loaded = scan(inferred(256), write("t.csv", content));
        assertThat(loaded.types()).containsExactly("DOUBLE", "TEXT", "BIGINT", "TIMESTAMP");
        assertThat(loaded.rows()).hasSize(1503);
        assertThat(loaded.passes()).isEqualTo(2);
        assertThat(scan(inferred(256), write("t.csv", "a,b,c,d\n" + filler)).passes())
                .isEqualTo(1);
    }

    @Test
    void declaredTypesTakeTheSpellingsOfACast() {
        List<FileColumn> columns = List.of(
                new FileColumn("n", Type.BIGINT),
                new FileColumn("b", Type.BOOLEAN),
                new FileColumn("d", Type.decimal(5, 2)),
                new FileColumn("w", Type.decimal(30, 1)),
                new FileColumn("i", Type.INTERVAL),
                new FileColumn("day", Type.DATE),
                new FileColumn("cents", Type.BIGINT, false, 2, false),
                new FileColumn("t", Type.TEXT, false, FileColumn.UNSCALED, true));
        List<String> names = columns.stream().map(FileColumn::name).toList();
        String content = "+007,y,1.5,-70000000000000000001,2 days,2020-01-01 00:00:00, -.290,\n,,,,,,,x\n";
        assertThat(scan(new CsvOptions(Header.ABSENT, names, columns), write("t.csv", content))
                        .rows())
                .containsExactly(
                        row("7", "true", "1.50", "-70000000000000000001.0", "2 days", "2020-01-01", "-29", ""),
                        row(null, null, null, null, null, null, null, "x"));
    }

    @Test
    void declaredTypesNeverRound() {
        assertThat(errorOf("c\n1.005\n", new FileColumn("c", Type.decimal(5, 2))))
                .endsWith("\"1.005\" would have to be rounded to fit DECIMAL(5,2)");
        assertThat(errorOf("c\n9007199254740993\n", new FileColumn("c", Type.DOUBLE)))
                .endsWith("rounded to fit DOUBLE");
        assertThat(errorOf("c\n2020-01-01 10:00\n", new FileColumn("c", Type.DATE)))
                .endsWith("rounded to fit DATE");
        assertThat(errorOf("c\n2020-01-01 10:00:00.0000001\n", new FileColumn("c", Type.TIMESTAMP)))
                .endsWith("rounded to fit TIMESTAMP");
        FileColumn cents = new FileColumn("c", Type.BIGINT, false, 2, false);
        assertThat(errorOf("c\n1.005\n", cents)).endsWith("\"1.005\" has more than 2 fraction digits");
        assertThat(errorOf("c\n1e17\n", cents)).endsWith("\"1e17\" is out of range for BIGINT");
        assertThat(errorOf("c\nx\n", cents)).endsWith("\"x\" is not a number");
    }

    @Test
    void theFirstMisfitInFileOrderIsReported() {
        FileColumn[] columns = {new FileColumn("a", Type.BIGINT), new FileColumn("b", Type.BIGINT)};
        assertThat(errorOf("a,b\n1,2\n3,x\ny,z\n5\n", columns))
                .isEqualTo("t.csv, line 3, column 2 (\"b\"): \"x\" is not a valid BIGINT");
    }
}
