package dev.locust.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.format.ReadOptions;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class CsvLayoutTest extends CsvFixture {
    private static final String TABLE = "city,n,x\nOslo,1,0.5\nRome,2,1.5\nLima,3,2.5\n";
    private static final String WORDS = "city,land,sea\nOslo,Norway,North\nRome,Italy,Ionian\n";

    private Loaded assertSame(String clean, String content, String... options) {
        Loaded expected = load(clean);
        Loaded loaded = load(content, options);
        assertThat(loaded.fields()).as(content).isEqualTo(expected.fields());
        assertThat(loaded.rows()).as(content).isEqualTo(expected.rows());
        return loaded;
    }

    @Test
    void decimalCommasAreNotDelimiters() {
        assertThat(load("1,5;2,5\n3,5;4,25\n").rows()).containsExactly(row("1.5", "2.5"), row("3.5", "4.25"));
        assertThat(load("Prices, 2020\na;b\n1,5;2\n3,5;4\n").column(0)).containsExactly("1.5", "3.5");
        assertThat(load("a,b\n1,2;3\n4,5;6\n").column(1)).containsExactly("2;3", "5;6");
        assertThat(load("id,tags\n" + "1,a;b;c\n".repeat(30)).names()).containsExactly("id", "tags");
    }

    @Test
    void aFileOfOneColumnMayHaveDelimitersInItsValues() {
        assertThat(load("unit price\n1,5\n2,25\n").column(0)).containsExactly("1.5", "2.25");
        assertThat(load("full name\nDoe, Jo\nRoe, Al\n").column(0)).containsExactly("Doe, Jo", "Roe, Al");
        assertThat(load("path\na|b\nc|d\n").column(0)).containsExactly("a|b", "c|d");
        assertThat(errorOf("name\n1;x\n2;y\n")).isEqualTo("t.csv, line 2, column 2: expected 1 field but found 2");
    }

    @Test
    void otherQuotingIsDetectedOnlyOnEvidence() {
        assertThat(load("a,b\n'x,y',1\nz,2\n").column(0)).containsExactly("x,y", "z");
        assertThat(load("a,b\n'x',1\nz,2\nit's,3\n").column(0)).containsExactly("'x'", "z", "it's");
        assertThat(load("a,b\n\"say \\\"hi\\\", \\\\ \\n\",1\n").column(0)).containsExactly("say \"hi\", \\ \\n");
        assertThat(load("a,b\n\"C:\\\",1\n").column(0)).containsExactly("C:\\");
        assertThat(load("a\tb\n\"Odd\" one\t1\n\"open\t2\n").column(0)).containsExactly("\"Odd\" one", "\"open");
    }

    @Test
    void spacesAfterEveryDelimiterAreNotPartOfTheValues() {
        assertThat(load("a, b, c\nx, \"y, z\", \nv, w, 1\n").rows())
                .containsExactly(row("x", "y, z", null), row("v", "w", "1"));
        assertThat(load("a, b, c\nx,\" y\", z\nv,\"w\",\"u\"\n").rows())
                .containsExactly(row("x", " y", "z"), row("v", "w", "u"));
        assertThat(load("\"a\",\"b\"\nx, y\n").column(1)).containsExactly(" y");
        assertThat(load("a,b\nx, y\n").column(1)).containsExactly(" y");
        assertThat(load("a,b\nx , y \n", "trim", "true").rows()).containsExactly(row("x", "y"));
    }

    @Test
    void titlesAreSkippedAndReported() {
        for (String table : List.of(TABLE, WORDS)) {
            for (String title : List.of(
                    "Report\n",
                    "Big report\n\n",
                    "Report,,\n,,\n",
                    ",,\n,,\n",
                    "# By: me, today\n# At: x\n",
                    "\"Odd\" title\n")) {
                assertThat(assertSame(table, title + table).warnings())
                        .singleElement()
                        .asString()
                        .startsWith("t.csv: skipped line");
            }
        }
        Loaded loaded = assertSame(TABLE, "Made,2020\nBy,me\nFor,you\n\nDetails,Values,\n" + TABLE);
        assertThat(loaded.warnings()).singleElement().asString().contains("lines 1 to 5", "\"Made\"");
        assertThat(loaded.detected()).containsEntry("skip", "5");
        assertThat(load("#,name\n1,x\n").names()).containsExactly("#", "name");
        assertThat(load("#fff,1\n#000,2\nred,3\n").rows()).hasSize(3);
    }

    @Test
    void aHeaderOfTheWrongLengthIsNotATitle() {
        assertThat(errorOf("a,b\n1,2,3\n4,5,6\n")).isEqualTo("t.csv, line 2, column 3: expected 2 fields but found 3");
        assertThat(errorOf("a,b,c\nx,y\nz,w\n")).startsWith("t.csv, line 2, column 3");
    }

    @Test
    void theFirstRowIsJudgedByTheRest() {
        assertThat(load("Oslo,Norway,1\nRome,Italy,2\n").rows()).hasSize(2);
        assertThat(load(WORDS).warnings()).isEmpty();
        Loaded doubtful = load("Oslo,Norway\nBergen,Norway\n");
        assertThat(doubtful.names()).containsExactly("Oslo", "Norway");
        assertThat(doubtful.warnings()).singleElement().asString().contains("might be a row");
    }

    @Test
    void aTableLendsItsNamesToAFileWithoutAHeader() {
        ReadOptions options = options().forTable(List.of(), List.of("city", "land"));
        assertThat(load("Land,CITY\nPeru,Lima\n".getBytes(UTF_8), options).names())
                .containsExactly("Land", "CITY");
        Loaded bare = load("Lima,Peru\nRome,Italy\n".getBytes(UTF_8), options);
        assertThat(bare.names()).containsExactly("city", "land");
        assertThat(bare.rows()).hasSize(2);
        assertThat(bare.warnings()).singleElement().asString().contains("taken for a row");
        assertThat(errorOf(options, write("t.csv", "1\n2\n"))).endsWith("expected 2 fields but found 1");
    }

    @Test
    void trailingDelimitersAddNoColumn() {
        assertSame(TABLE, TABLE.replace("\n", ",\n"));
        assertSame(TABLE, TABLE.replace("x\n", "x,,\n"));
        assertSame(TABLE, TABLE.replace("5\n", "5,,\n"));
        assertSame("1,a\n2,b\n", "1|a|\n2|b|\n");
        assertThat(errorOf("a,b,c\nw,1,\nx,2,\ny,z,3,\n")).endsWith("expected 3 fields but found 4");
    }

    @Test
    void aLateValueUnderNoNameAddsItsColumn() {
        Loaded loaded = scan(options(), write("t.csv", "a,b,\n" + "1,2,\n".repeat(500) + "3,4,5\n"));
        assertThat(loaded.names()).containsExactly("a", "b", "column3");
        assertThat(loaded.types()).containsOnly("BIGINT");
        assertThat(loaded.rows()).hasSize(501).endsWith(row("3", "4", "5"));
    }

    @Test
    void rowsOfDelimitersAreDroppedOnlyAtTheEnd() {
        assertThat(assertSame(TABLE, TABLE + ",,\n\n,,\r\n").warnings())
                .singleElement()
                .asString()
                .contains("from line 5");
        assertThat(load("a,b\n,\n1,2\n").rows()).containsExactly(row(null, null), row("1", "2"));
        assertThat(load("a,b\n1,2\n,\n", "keep_empty_rows", "true").rows()).hasSize(2);
    }

    @Test
    void repeatedHeadersAreSkipped() {
        Loaded loaded = load(TABLE + TABLE + "\uFEFF" + TABLE);
        assertThat(loaded.column(1)).containsExactly("1", "2", "3", "1", "2", "3", "1", "2", "3");
        assertThat(loaded.warnings()).singleElement().asString().startsWith("t.csv: line 5 repeats the header");
        assertThat(load("word\nan\nword\n").column(0)).containsExactly("an", "word");
    }

    @Test
    void unitsAndTotalsStayButAreReported() {
        assertThat(load(TABLE.replace("x\n", "x\n,kg,m\n")).warnings())
                .singleElement()
                .asString()
                .contains("line 2", "units");
        for (String last : List.of("Total,6,4.5\n", ",end of list,\n")) {
            Loaded loaded = load(TABLE + last);
            assertThat(loaded.rows()).hasSize(4);
            assertThat(loaded.warnings()).singleElement().asString().contains("line 5", "footer");
        }
    }

    @Test
    void optionsOverrideDetection() {
        assertSame(TABLE, "\"open\r\nx,y,z\r\n" + TABLE.replace(",", "::"), "skip", "2", "sep", "::");
        assertSame(TABLE, "//a,\"b\n" + TABLE.replace("\nRome", "\n//,\"\nRome"), "comment", "//");
        assertSame(TABLE, TABLE.replace(',', '\t'), "delim", "\\t");
        assertThat(load("a,b\n\"x,y\"\n", "quote", "").rows()).containsExactly(row("\"x", "y\""));
        assertThat(load("a,b,c\n1\n2,3,4,,\n", "null_padding", "true").rows())
                .containsExactly(row("1", null, null), row("2", "3", "4"));
        Path file = write("t.csv", TABLE);
        assertThat(errorOf(options("delimeter", ","), file))
                .isEqualTo("there is no option \"delimeter\" for CSV files");
        assertThat(errorOf(options("quote", "ab"), file)).startsWith("option quote takes");
        assertThat(errorOf(options("encoding", "?"), file)).startsWith("option encoding takes");
    }
}
