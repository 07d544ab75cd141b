package dev.locust.render;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FormatTest {
    private static final String AWKWARD = "SELECT * FROM awkward";
    private static final String TYPES = """
            SELECT true AS b, -7 AS i, CAST(0.1 AS DOUBLE) AS d, CAST('NaN' AS DOUBLE) AS n,
                CAST(1.5 AS DECIMAL(5,2)) AS m, DATE '2013-08-01' AS day, TIMESTAMP '2013-08-01 08:14:37' AS t""";

    @AutoClose
    private final Rendering rendering = new Rendering();

    @BeforeEach
    void createAwkwardValues() {
        rendering.run("CREATE TABLE awkward (id BIGINT, \"a,b\" TEXT)");
        String[] values = {null, "", "say \"hi\", ok", "1\n2\t3", "\\N | *é*", "\033[2J"};
        for (int id = 0; id < values.length; id++) {
            rendering.run("INSERT INTO awkward VALUES ($1, $2)", id, values[id]);
        }
    }

    @Test
    void csvTellsNullFromEmptyAndKeepsEveryByte() {
        assertThat(rendering.write(Format.CSV, AWKWARD)).isEqualTo("""
                id,"a,b"
                0,
                1,""
                2,"say ""hi"", ok"
                3,"1
                2\t3"
                4,\\N | *é*
                5,"\033[2J"
                """);
        assertThat(rendering.write(Format.CSV, TYPES))
                .isEqualTo("b,i,d,n,m,day,t\ntrue,-7,0.1,NaN,1.50,2013-08-01,2013-08-01 08:14:37\n");
    }

    @Test
    void tsvKeepsARowOnOneLine() {
        assertThat(rendering.write(Format.TSV, AWKWARD))
                .isEqualTo("id\ta,b\n0\t\\N\n1\t\n2\tsay \"hi\", ok\n3\t1\\n2\\t3\n4\t\\\\N | *é*\n5\t\033[2J\n");
    }

    @Test
    void jsonIsAnArrayOfObjects() {
        assertThat(rendering.write(Format.JSON, AWKWARD)).isEqualTo("""
                [
                {"id":0,"a,b":null},
                {"id":1,"a,b":""},
                {"id":2,"a,b":"say \\"hi\\", ok"},
                {"id":3,"a,b":"1\\n2\\t3"},
                {"id":4,"a,b":"\\\\N | *é*"},
                {"id":5,"a,b":"\\u001b[2J"}
                ]
                """);
        assertThat(rendering.write(Format.JSON, AWKWARD + " WHERE id < 0")).isEqualTo("[]\n");
    }

    @Test
    void jsonLinesHaveNativeTypesAndDistinctKeys() {
        assertThat(rendering.write(Format.JSONL, TYPES)).isEqualTo("""
                {"b":true,"i":-7,"d":0.1,"n":"NaN","m":1.50,"day":"2013-08-01","t":"2013-08-01 08:14:37"}
                """);
        assertThat(rendering.write(Format.JSONL, "SELECT 1 AS p, 2 AS p, 3 AS p_1"))
                .isEqualTo("{\"p\":1,\"p_2\":2,\"p_1\":3}\n");
    }

    @Test
    void markdownTurnsNoValueIntoMarkup() {
        assertThat(rendering.write(Format.MARKDOWN, AWKWARD)).isEqualTo("""
                | id | a,b |
                | --: | --- |
                | 0 | NULL |
                | 1 |  |
                | 2 | say "hi", ok |
                | 3 | 1<br>2\\t3 |
                | 4 | \\\\N \\| \\*é\\* |
                | 5 | \\x1b\\[2J |
                """);
    }

    @Test
    void noFormatSendsAControlCharacterToATerminal() {
        String hostile = "\033]0;x\007\r\b" + (char) 0x9B + (char) 0x202E + (char) 0x2066;
        String sql = "SELECT '" + hostile + "' AS \"" + hostile + "\"";
        for (Format format : Format.values()) {
            String text = rendering.write(format, sql, Rendering.terminal(200), 10);
            assertThat(text).as(format.spelling()).contains("0;x").contains("\\u202e");
            assertThat(text.replace("\n", "").chars())
                    .as(format.spelling())
                    .noneMatch(c -> hostile.indexOf(c) >= 0 && (c < ' ' || c > '~'));
        }
    }
}
