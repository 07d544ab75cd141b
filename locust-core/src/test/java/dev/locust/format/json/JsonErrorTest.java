package dev.locust.format.json;

import static dev.locust.format.json.JsonTableTest.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.locust.error.LocustException;
import dev.locust.format.FileColumn;
import dev.locust.format.NamedOptions;
import dev.locust.format.ReadOptions;
import dev.locust.format.Reject;
import dev.locust.type.Type;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JsonErrorTest extends JsonFixture {
    @Test
    void errorsNameFileLineAndColumn() {
        assertMessage("{'a':1}\r\n\r\n{'é':1 'b':2}", "f0, line 3, column 8: invalid JSON: unexpected character");
        assertMessage("{'a':1}\n{'a':1\n{'a':2}", "f0, line 2, column 1: the object is not closed");
        assertMessage("{'a':1}\n{'a':'x", "f0, line 2, column 1: the object is not closed");
        assertMessage("{'a':1}\n[1]", "f0, line 2, column 1: expected an object");
        assertMessage("[{'a':1},2]", "f0, line 1, column 10: expected an object");
        assertMessage("[{'a':1},]", "f0, line 1, column 10: expected an object");
        assertMessage("[{'a':1} {'a':2}]", "f0, line 1, column 10: expected a comma");
        assertMessage("[{'a':1},\n", "f0, line 2, column 1: the file ends before its array is closed");
        assertMessage("[{'a':1}]x", "f0, line 1, column 10: there is more after the end of the array");
        assertMessage("{'a':1}\n".repeat(50_000) + "{'a':01}", "f0, line 50001, column 7: invalid JSON");
    }

    @Test
    void syntaxErrorsDoNotSpeakOfTheLibrary() {
        for (String text :
                List.of("{'a':[1}}", "{'a':+1}", "{/* */}", "{'a':nope}", "{a:1}", "{'a':'\t'}", "{'a':1,}")) {
            assertThat(message(json(text))).contains("invalid JSON").doesNotContain("Feature", "Source", "(code");
        }
    }

    @Test
    void textMustBeUnicode() {
        for (String text :
                List.of("{'a':'\\ud800'}", "{'a':'\\udc00\\ud800'}", "{'a':['\\ud800x']}", "{'\\ud800':1}")) {
            assertThat(message(json(text))).startsWith("f0, line 1, column").containsIgnoringCase("surrogate");
        }
        for (String bytes : List.of("\u00E9", "\u00C0\u0080", "\u00ED\u00A0\u0080")) {
            byte[] content = json("{'a':1}\n{'a':'" + bytes + "'}").getBytes(StandardCharsets.ISO_8859_1);
            assertThat(failure(ReadOptions.DEFAULTS, content))
                    .hasMessage("f0, line 2, column 7: the text is not valid UTF-8");
        }
    }

    @Test
    void limitsAreNamed() {
        assertThat(load(json("{'a':".repeat(100) + "1" + "}".repeat(100))).lines())
                .containsExactly("1");
        assertThat(message(json("{'a':".repeat(101) + "1" + "}".repeat(101)))).contains("limit of 100 levels");
        assertThat(message(json("{'a':" + "[".repeat(100_000)))).contains("limit of 100 levels");
        assertThat(message(json("{'" + "k".repeat(10_001) + "':1}"))).contains("limit of 10,000 characters");
        assertThat(failure(ReadOptions.DEFAULTS, longField())).hasMessageContaining("limit of 64 MiB");
        for (String between : List.of(",", "}\n{")) {
            String text = IntStream.rangeClosed(0, 10_000)
                    .mapToObj(i -> "\"k" + i + "\":1")
                    .collect(Collectors.joining(between, "{", "}"));
            LocustException error = failure(ReadOptions.DEFAULTS, utf8(text));
            assertThat(error).hasMessageContainingAll("k10000", "limit of 10,000 columns");
            assertThat(error.hint()).contains("max_depth");
        }
    }

    @Test
    void skippedRowsLeaveNoTraceInTheColumns() {
        String text = json(
                "ed':1}\n{'a':1}\n{'a':'x','b':\n{'a':2}\n{'a':'y','n':'z'}\n{\n 'a': oops\n}\n{'a':3,'n':4}\n{'a");
        for (int chunkBytes : List.of(1, 7, 30, 1000)) {
            Loaded loaded =
                    load(options(NamedOptions.NONE, true, chunkBytes, new FileColumn("n", Type.BIGINT)), utf8(text));
            assertThat(loaded.fields()).containsExactly("a BIGINT", "n BIGINT");
            assertThat(loaded.lines()).containsExactly("1|NULL", "2|NULL", "3|4");
            assertThat(loaded.rejects())
                    .extracting(Reject::line, Reject::column, Reject::text)
                    .containsExactly(
                            tuple(1L, null, json("ed':1}")),
                            tuple(3L, null, json("{'a':'x','b':")),
                            tuple(5L, "n", json("{'a':'y','n':'z'}")),
                            tuple(6L, null, json("{\n 'a': oops\n}")),
                            tuple(10L, null, json("{'a")));
        }
    }

    @Test
    void badElementsOfAnArrayAreSkipped() {
        Loaded loaded =
                load(options(NamedOptions.NONE, true, 4), utf8(json("[1,{'a':1},'],',{'a':x},[{}],{'a':2},null]")));
        assertThat(loaded.lines()).containsExactly("1", "2");
        assertThat(loaded.rejects())
                .extracting(Reject::text)
                .containsExactly("1", "\"],\"", "{\"a\":x}", "[{}]", "null");
    }

    private static byte[] longField() {
        return utf8("{\"a\":\"" + "x".repeat(Limits.FIELD_BYTES + 1) + "\"}");
    }

    private void assertMessage(String text, String start) {
        assertThat(message(json(text))).startsWith(start);
    }
}
