package dev.locust.format.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locust.error.LocustException;
import dev.locust.format.FileColumn;
import dev.locust.type.Type;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Options and declared types. */
class GivenValuesTest extends ValueFixture {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            decimal_separator | ,                  | 1,234                        | DOUBLE 1.234
            decimal_separator | ,                  | 1.234                        | BIGINT 1234
            decimal_separator | .                  | 1,234                        | BIGINT 1234
            decimal_separator | .                  | 1,5                          | TEXT 1,5
            thousands         | ,                  | 1,234                        | BIGINT 1234
            thousands         | _                  | 1_234                        | BIGINT 1234
            thousands         | ``                 | 123 456                      | TEXT 123 456
            nullstr           | -999~?             | 1~-999~?~                    | BIGINT 1~(null)~(null)~(null)
            nullstr           | NA                 | a~NA~na                      | TEXT a~(null)~na
            null              | x                  | 1~x~NA                       | TEXT 1~(null)~NA
            true_values       | ja~1               | JA~1~false                   | BOOLEAN true~true~false
            false_values      | -                  | -~yes                        | BOOLEAN false~true
            date_order        | dmy                | 03/04/2021~3/4/68~4-Mar-69   | DATE 2021-04-03~2068-04-03~1969-03-04
            date_order        | MDY                | 03/04/2021~03.04.2021        | DATE 2021-03-04~2021-03-04
            date_order        | ymd                | 21/03/04                     | DATE 2021-03-04
            dateformat        | %Y%m%d             | 20210304                     | DATE 2021-03-04
            dateformat        | %Y%m%d             | 2021111                      | BIGINT 2021111
            dateformat        | %d/%m/%Y           | 03/04/2021 10:00             | TIMESTAMP 2021-04-03 10:00:00
            dateformat        | %d/%m/%Y           | 12/31/2021                   | TEXT 12/31/2021
            dateformat        | %Y年%-m月%-d日      | 2021年3月4日                  | DATE 2021-03-04
            dateformat        | %Y-%j              | 2020-366                     | DATE 2020-12-31
            timestampformat   | %I.%M %p %d %b %y  | 1.02 PM 4 Mar 21             | TIMESTAMP 2021-03-04 13:02:00
            timestampformat   | %F_%T.%f%z         | 2021-03-04_05:06:07.5+01     | TIMESTAMP 2021-03-04 04:06:07.5
            all_varchar       | true               | 1~                           | TEXT 1~(null)
            """)
    void anOptionOverridesWhatIsDetected(String option, String value, String written, String read) {
        assertThat(load(with(option, value.split("~")), written)).isEqualTo(read);
    }

    @ParameterizedTest
    @CsvSource({
        "decimal_separator,x",
        "thousands,ab",
        "date_order,ydm",
        "dateformat,DD/MM/YYYY",
        "timestampformat,%Y%Q",
        "dateformat,%Y%"
    })
    void aBadOptionIsNamed(String option, String value) {
        assertThatThrownBy(() -> with(option, value))
                .isInstanceOf(LocustException.class)
                .hasMessageStartingWith("option " + option);
    }

    @Test
    void declaredTypesTakeTheSpellingsOfACastAndThoseDetected() {
        assertThat(load(column(Type.BIGINT), "+007~NA~1,234,567~12.0")).isEqualTo("BIGINT 7~(null)~1234567~12");
        assertThat(load(column(Type.BOOLEAN), "y~0")).isEqualTo("BOOLEAN true~false");
        assertThat(load(column(Type.decimal(6, 2)), "1.234,50~-1,5")).isEqualTo("DECIMAL(6,2) 1234.50~-1.50");
        assertThat(load(column(Type.decimal(30, 1)), "-70000000000000000001")).endsWith(" -70000000000000000001.0");
        assertThat(load(column(Type.INTERVAL), "2 days~")).isEqualTo("INTERVAL 2 days~(null)");
        assertThat(load(column(Type.DATE), "31/12/2021~2020-01-01 00:00:00")).isEqualTo("DATE 2021-12-31~2020-01-01");
        assertThat(load(column(Type.DATE), "12/31/21")).isEqualTo("DATE 2021-12-31");
        assertThat(load(new FileColumn("c", Type.BIGINT, false, 2, false), " -.290~3"))
                .isEqualTo("BIGINT -29~300");
        assertThat(load(new FileColumn("c", Type.TEXT, false, FileColumn.UNSCALED, true), "~1"))
                .isEqualTo("TEXT ~1");
    }

    @Test
    void declaredTypesNeverRoundNorTakeAFractionForThousands() {
        assertThat(load(column(Type.decimal(9, 2)), "1.005"))
                .endsWith("\"1.005\" would have to be rounded to fit DECIMAL(9,2)");
        assertThat(load(column(Type.decimal(3, 2)), "10")).endsWith("\"10\" is out of range for DECIMAL(3,2)");
        assertThat(load(column(Type.BIGINT), "1.234")).endsWith("\"1.234\" is not a valid BIGINT");
        assertThat(load(column(Type.DOUBLE), "9007199254740993")).endsWith("rounded to fit DOUBLE");
        assertThat(load(column(Type.DATE), "2020-01-01 10:00")).endsWith("rounded to fit DATE");
        assertThat(load(column(Type.TIMESTAMP), "2020-01-01 10:00:00.0000001")).endsWith("rounded to fit TIMESTAMP");
        FileColumn cents = new FileColumn("c", Type.BIGINT, false, 2, false);
        assertThat(load(cents, "1.005")).endsWith("\"1.005\" has more than 2 fraction digits");
        assertThat(load(cents, "1e17")).endsWith("\"1e17\" is out of range for BIGINT");
        assertThat(load(cents, "x")).endsWith("\"x\" is not a number");
    }

    @Test
    void aBadValueDoesNotHideTheSpellingOfTheRest() {
        assertThat(load(column(Type.DOUBLE), "x~1,5")).isEqualTo("DOUBLE \"x\" is not a valid DOUBLE~1.5");
        assertThat(load(column(Type.DOUBLE), "1,5~2.5")).isEqualTo("DOUBLE \"1,5\" is not a valid DOUBLE~2.5");
    }

    @Test
    void aTypeThatMayWidenIsTheNarrowest() {
        assertThat(load(FileColumn.atLeast("c", Type.BIGINT), "NA")).isEqualTo("BIGINT (null)");
        assertThat(load(FileColumn.atLeast("c", Type.BIGINT), "1.234")).isEqualTo("DOUBLE 1.234");
        assertThat(load(FileColumn.atLeast("c", Type.BIGINT), "007")).isEqualTo("TEXT 007");
        assertThat(load(FileColumn.atLeast("c", Type.BOOLEAN), "f")).isEqualTo("BOOLEAN false");
        assertThat(load(FileColumn.atLeast("c", Type.TIMESTAMP), "2021-03-04"))
                .isEqualTo("TIMESTAMP 2021-03-04 00:00:00");
        assertThat(load(FileColumn.atLeast("c", Type.TEXT), "1")).isEqualTo("TEXT 1");
    }

    private static FileColumn column(Type type) {
        return new FileColumn("c", type);
    }
}
