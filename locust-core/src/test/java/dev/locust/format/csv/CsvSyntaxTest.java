package dev.locust.format.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class CsvSyntaxTest extends CsvFixture {
    @Test
    void quotedNewlinesAreNotRecordEnds() {
        assertThat(load("id,memo,v\n1,\"top\n9,fake,900\n\",10\n2,\"say \"\"hi\"\", ok\",20\n3,plain,30\n")
                        .rows())
                .containsExactly(
                        row("1", "top\n9,fake,900\n", "10"), row("2", "say \"hi\", ok", "20"), row("3", "plain", "30"));
    }

    @Test
    void aQuoteInsideAnUnquotedFieldIsText() {
        assertThat(load("a,b\n5\" nail,\"x\ny\"\nq\"\"r,z\"\n\"\"\"\",\"\n\"").rows())
                .containsExactly(row("5\" nail", "x\ny"), row("q\"\"r", "z\""), row("\"", "\n"));
    }

    @Test
    void lineEndsMayBeMixedAndBlankLinesAreSkipped() {
        Loaded loaded = load("\uFEFF\r\n\na,b\r\n\r\n1,x\r2,y\n  \n3,\"\r\n\"\r\r\n4,");
        assertThat(loaded.names()).containsExactly("a", "b");
        assertThat(loaded.rows()).containsExactly(row("1", "x"), row("2", "y"), row("3", "\r\n"), row("4", null));
    }

    @Test
    void anEmptyFieldIsNullAndEmptyQuotesAreTheEmptyString() {
        assertThat(load("t,n\n,\n\"\",\"\"\nx,\"1\"\n").rows())
                .containsExactly(row(null, null), row("", null), row("x", "1"));
    }

    @Test
    void spacesAfterAClosingQuoteAreIgnored() {
        assertThat(load("a,b\n\"x,\"  ,\"y\" \n").rows()).containsExactly(row("x,", "y"));
    }

    @Test
    void aBlankLineIsNullWhenThereIsOneColumn() {
        assertThat(load("n\r\n1\r\n\r\n3\r\n").column(0)).containsExactly("1", null, "3");
    }

    @Test
    void repeatedAndEmptyNamesGetFreeOnes() {
        assertThat(load("p,p,p_1\n1,20,300\n").names()).containsExactly("p", "p_2", "p_1");
        assertThat(load(" a ,A,,column3,\"\",\"x\"\"y\"\n").names())
                .containsExactly("a", "A_1", "column3_1", "column3", "column5", "x\"y");
    }

    @Test
    void theHeaderShowsTheDelimiter() {
        for (String delimiter : List.of("\t", ";", "|")) {
            assertThat(load("\"a,b,c\"_d\n1,5_\n".replace("_", delimiter)).rows())
                    .containsExactly(row("1.5", null));
        }
        assertThat(load("a|b,c\n1,2\n").names()).containsExactly("a|b", "c");
        assertThat(load("sep=;\r\na,b,c;d\r\n1;2\r\n").names()).containsExactly("a,b,c", "d");
    }

    @Test
    void aHeaderAloneGivesNoRowsAndNothingAtAllIsAnError() {
        Loaded loaded = load("a,b");
        assertThat(loaded.types()).containsExactly("TEXT", "TEXT");
        assertThat(loaded.rows()).isEmpty();
        assertThat(errorOf(inferred(WHOLE), write("t.csv", ""))).isEqualTo("t.csv is empty");
        assertThat(errorOf("\uFEFF\n\n")).isEqualTo("t.csv is empty");
    }

    @Test
    void withoutAHeaderColumnsAreNumbered() {
        Loaded loaded = load("\uFEFFx,a\ny,b\n", "header", "false");
        assertThat(loaded.names()).containsExactly("column1", "column2");
        assertThat(loaded.rows()).containsExactly(row("x", "a"), row("y", "b"));
    }

    @Test
    void aFirstLineThatIsPlainlyARowIsNotLost() {
        for (String line : List.of("1,2,3", "-0.5,,7", "x,7,2020-01-01 10:00")) {
            Loaded loaded = load(line + "\n" + line);
            assertThat(loaded.names()).containsExactly("column1", "column2", "column3");
            assertThat(loaded.rows()).hasSize(2);
        }
        for (String header : List.of("0,1,2", "country,2019,2020", "x,y,0.5", "true,inf,nan")) {
            assertThat(load(header + "\n4,5,6").names()).containsExactly(header.split(","));
        }
        assertThat(load("1,2\n", "header", "true").names()).containsExactly("1", "2");
    }

    @Test
    void theFirstBadLineIsReportedByItsPhysicalNumber() {
        assertThat(errorOf("a,b\r\n\"x\"\"\"\"\n\n\",1\r\n\r\n2\r\n3,4,5\n"))
                .isEqualTo("t.csv, line 6, column 2 (\"b\"): expected 2 fields but found 1");
        assertThat(errorOf("a,b\r1,2\r3,4,5,6")).isEqualTo("t.csv, line 3, column 3: expected 2 fields but found 4");
        assertThat(errorOf("a,b\n1,2\n3,\"x\n4,y\n"))
                .isEqualTo("t.csv, line 3, column 2 (\"b\"): a quoted field is never closed");
        assertThat(errorOf("a,b\n\"x\"y,2\n1\n"))
                .isEqualTo("t.csv, line 2, column 1 (\"a\"): a quoted field has text after its closing quote");
    }

    @Test
    void otherFormatsAreNamed() {
        assertThat(errorOf("{\"a\": 1}\n")).isEqualTo("t.csv is JSON, not CSV");
        assertThat(errorOf("PAR1\u0015\u0004")).isEqualTo("t.csv is a Parquet file, not CSV");
    }

    @Test
    void limitsAreExact() {
        assertThat(scan(inferred(WHOLE), write("t.csv", "c,".repeat(9_999) + "c\n" + "1,".repeat(9_999)))
                        .names())
                .hasSize(10_000);
        assertThat(errorOf(inferred(WHOLE), write("t.csv", ",".repeat(1_000_000))))
                .isEqualTo("t.csv, line 1, column 10001: the line has more than the limit of 10,000 columns");
        String longest = "x".repeat(64 << 20);
        assertThat(scan(inferred(WHOLE), write("t.csv", "a\n\"" + longest + "\"\n"))
                        .column(0)
                        .getFirst()
                        .length())
                .isEqualTo(longest.length());
        for (String opening : List.of("x", "\"xxxxxxxx")) {
            assertThat(errorOf(inferred(WHOLE), write("t.csv", "a\nb\n" + opening + longest)))
                    .isEqualTo("t.csv, line 3, column 1 (\"a\"): the field is longer than the limit of 64 MiB");
        }
    }
}
