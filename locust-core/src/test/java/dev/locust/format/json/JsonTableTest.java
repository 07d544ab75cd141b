package dev.locust.format.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locust.batch.Batch;
import dev.locust.batch.SparseBatch;
import dev.locust.error.LocustException;
import dev.locust.format.FileColumn;
import dev.locust.format.FileScan;
import dev.locust.format.NamedOptions;
import dev.locust.format.ReadOptions;
import dev.locust.runtime.MemoryBudget;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JsonTableTest extends JsonFixture {
    /** Enough rows that what follows lies beyond the sample. */
    private static final int MANY = JsonTable.SAMPLE_BYTES / 8 + 1;

    @Test
    void everyLayoutGivesTheSameRows() {
        for (String text : List.of(
                "{'a':1,'b':[1,'x y']}\n{'a':2}",
                "\uFEFF\r\n{'a':1,'b':[1,'x y']}\r\n\r\n  {'a':2}\r\n",
                "{'a':1,'b':[1,'x y']}{'a':2}",
                "{\n'a': 1,\n'b': [\n  1,\n  'x y'\n]\n}\n{\n'a': 2\n}\n",
                "[{'a':1,'b':[1,'x y']},{'a':2}]",
                " [\n{'a':1,'b':[1, 'x y']}\n,\n{'a':2}\n]\n")) {
            assertThat(read(text).fields()).containsExactly("a BIGINT", "b TEXT");
            assertThat(read(text).lines()).containsExactly("1|[1,\"x y\"]", "2|NULL");
        }
    }

    @Test
    void filesWithoutKeysHaveNoFields() {
        for (String text : List.of("", " \n", "[]", "[ ]\n")) {
            assertThat(read(text)).isEqualTo(new Loaded(List.of(), List.of(), List.of()));
        }
        assertThat(read("{}{}").rows()).containsExactly(List.of(), List.of());
    }

    @Test
    void nestedKeysAreDottedAndMatchInAnyCase() {
        Loaded loaded =
                read("{'p':{'q':{'r':1}},'s':'x'}\n{'S':{'t':true},'P.q.R':2}\n{'p':null,'s':{},'e':{},'':{'':3}}");
        assertThat(loaded.fields())
                .containsExactly("p.q.r BIGINT", "s TEXT", "S.t BOOLEAN", "e TEXT", "unnamed. BIGINT");
        assertThat(loaded.lines())
                .containsExactly("1|x|NULL|NULL|NULL", "2|NULL|true|NULL|NULL", "NULL|NULL|NULL|NULL|3");
    }

    @Test
    void keysThatCollideLoseNoValue() {
        for (String text : List.of("{'a':1,'a':2}", "{'a':1,'A':2}", "{'a.b':1,'a':{'b':2}}")) {
            assertThat(message(json(text))).startsWith("f0, line 1, column").contains("already has another value");
            assertThat(load(with("duplicate_keys", "first"), utf8(json(text))).lines())
                    .containsExactly("1");
            assertThat(load(with("duplicate_keys", "last"), utf8(json(text))).lines())
                    .containsExactly("2");
        }
        assertThat(read("{'a':null,'a':1,'A':1,'a':null}").lines()).containsExactly("1");
    }

    @Test
    void aColumnGetsTheNarrowestTypeThatChangesNoValue() {
        assertColumn("BOOLEAN", "true false null", "true false NULL");
        assertColumn("BIGINT", "-9223372036854775808 9223372036854775807", "-9223372036854775808 9223372036854775807");
        assertColumn("DOUBLE", "1 2.50 1e2 'NaN' '-Infinity' Infinity NaN", "1 2.5 100 NaN -Infinity Infinity NaN");
        assertColumn("TEXT", "9007199254740993 0.50", "9007199254740993 0.50");
        assertColumn("TEXT", "12345678901234567890 1", "12345678901234567890 1");
        assertColumn("TEXT", "1e999 1", "1e999 1");
        assertColumn("TEXT", "'0042' '7' ''", "0042 7 ");
        assertColumn("TEXT", "1.50 true 1E3 [] 'null'", "1.50 true 1E3 [] null");
        assertColumn("TEXT", "'true' 'false'", "true false");
        assertColumn("DATE", "'2024-02-29'", "2024-02-29");
        assertColumn("TEXT", "'2024-02-29' '2023-02-29'", "2024-02-29 2023-02-29");
        assertColumn("TEXT", "'2024-02-29' ''", "2024-02-29 ");
        assertColumn(
                "TIMESTAMP", "'2024-02-29' '2024-03-01T01:00:00+02:00'", "2024-02-29 00:00:00 2024-02-29 23:00:00");
        assertColumn(
                Type.TIMESTAMP_NANOS.toString(), "'2024-03-01T01:00:00.123456789Z'", "2024-03-01 01:00:00.123456789");
    }

    @Test
    void escapesAreDecodedInKeysAndValues() {
        Loaded loaded =
                read("{'\\u00e9\\ud83e\\udd97':'\\'\\\\\\/\\b\\f\\n\\r\\t\\u0000\\u00e9\\u20ac\\ud83e\\udd97é'}");
        assertThat(loaded.fields()).containsExactly("é\uD83E\uDD97 TEXT");
        assertThat(loaded.lines()).containsExactly("\"\\/\b\f\n\r\t\0é€\uD83E\uDD97é");
    }

    @Test
    void lateRowsWidenTypesAndAddFields() {
        Loaded loaded = read("{'a':1.50,'n':null}\n" + "{'a':1}\n".repeat(MANY) + "{'z':{'y':2},'a':'x','n':3}");
        assertThat(loaded.fields()).containsExactly("a TEXT", "n BIGINT", "z.y BIGINT");
        assertThat(loaded.lines())
                .hasSize(MANY + 2)
                .startsWith("1.50|NULL|NULL")
                .endsWith("x|3|2");
    }

    @Test
    void aScanSettlesOnlyTheColumnsThatItReads() {
        byte[] content = utf8(json("{'a':1,'b':1}\n" + "{'a':1}\n".repeat(MANY) + "{'b':'x','c':1}"));
        List<Field> fields = withTable(
                ReadOptions.DEFAULTS,
                table -> {
                    assertThat(table.rowEstimate()).isBetween(MANY - 10L, MANY + 10L);
                    assertThat(scan(table, List.of(0), false)).hasSize(MANY + 2);
                    assertThat(table.settle(List.of(0))).isFalse();
                    assertThatThrownBy(() -> scan(table, List.of(1), false)).isInstanceOf(LocustException.class);
                    assertThat(table.settle(List.of(1))).isTrue();
                    assertThat(table.mayGainFields()).isTrue();
                    assertThat(table.settle(List.of(0, 1))).isTrue();
                    assertThat(table.mayGainFields()).isFalse();
                    return table.fields();
                },
                content);
        assertThat(fields).extracting(Field::type).containsExactly(Type.BIGINT, Type.TEXT, Type.BIGINT);
    }

    @Test
    void filesAreMatchedByName() {
        Loaded loaded = load(ReadOptions.DEFAULTS, utf8(json("{'a':1}")), utf8(""), utf8(json("[{'b':2,'A':0.5}]")));
        assertThat(loaded.lines()).containsExactly("1|NULL", "0.5|2");
    }

    @Test
    void declaredTypesConvertButNeverRound() {
        ReadOptions options = typed(
                new FileColumn("N", Type.BIGINT),
                new FileColumn("d", Type.decimal(30, 2)),
                new FileColumn("o", Type.TEXT),
                new FileColumn("absent", Type.DATE));
        Loaded loaded = load(options, utf8(json("{'n':'0042','o':{'k': 1}}\n{'n':2.0,'d':1.5,'o':7}")));
        assertThat(loaded.lines()).containsExactly("42|{\"k\":1}|NULL", "2|7|1.50");
        assertThat(failure(options, utf8(json("{'d':1}\n{'d':1.005}"))))
                .hasMessageStartingWith("f0, line 2, column 6 (\"d\"): \"1.005\" would have to be rounded");
        assertThat(failure(options, utf8(json("{'n':1.5}")))).hasMessageContainingAll("\"1.5\"", "BIGINT");
        assertThat(failure(options, utf8(json("{'n':''}")))).hasMessageContaining("BIGINT");
    }

    @Test
    void aNarrowestTypeGivesWay() {
        ReadOptions options = typed(
                FileColumn.atLeast("a", Type.DOUBLE),
                FileColumn.atLeast("b", Type.BIGINT),
                FileColumn.atLeast("c", Type.TEXT),
                FileColumn.atLeast("d", Type.DATE),
                FileColumn.atLeast("e", Type.decimal(5, 2)));
        Loaded loaded = load(options, utf8(json("{'a':1,'b':'7','c':1.50,'d':null,'e':1.5}")));
        assertThat(loaded.fields())
                .containsExactly("a DOUBLE", "b TEXT", "c TEXT", "d DATE", "e " + Type.decimal(5, 2));
        assertThat(loaded.lines()).containsExactly("1|7|1.50|NULL|1.50");
    }

    @Test
    void maxDepthKeepsDeeperObjectsAsText() {
        byte[] content = utf8(json("{'a':{'b':{'c': 1},'e':{}}}"));
        assertThat(load(with("max_depth", "1"), content).lines()).containsExactly(json("{'b':{'c':1},'e':{}}"));
        assertThat(load(with("max_depth", "2"), content).lines()).containsExactly(json("{'c':1}|{}"));
        assertThat(failure(with("max_depth", "0"), content)).hasMessageContaining("from 1 up");
    }

    @Test
    void thousandsOfSparseColumnsCostOnlyTheirValues() {
        budget = new MemoryBudget(48 << 20);
        int rowCount = 30_000;
        String text = IntStream.range(0, rowCount)
                .mapToObj(row -> "{'k" + row % 10_000 + "':1}\n")
                .collect(Collectors.joining());
        int valueCount = withTable(
                ReadOptions.DEFAULTS,
                table -> {
                    table.settle(all(table));
                    int count = 0;
                    try (FileScan scan = table.scan(all(table), _ -> true)) {
                        try (FileScan.Part first = Objects.requireNonNull(scan.next())) {
                            Batch batch = first.read();
                            assertThat(batch.vectors()).hasSize(10_000);
                            count += batch.rowCount();
                        }
                        for (FileScan.Part part = scan.next(); part != null; part = scan.next()) {
                            count += part.readSparse().columns().stream()
                                    .mapToInt(SparseBatch.Values::count)
                                    .sum();
                            part.close();
                        }
                    }
                    return count;
                },
                utf8(json(text)));
        assertThat(valueCount).isEqualTo(rowCount);
    }

    @Test
    void anArrayOnOneLineIsReadInBoundedMemory() {
        budget = new MemoryBudget(1 << 20);
        String row = json("{'a':'" + "],[".repeat(300) + "'}");
        byte[] content = utf8("[" + (row + ",").repeat(5000) + row + "]");
        assertThat(load(options(NamedOptions.NONE, false, 1 << 14), content).rows())
                .hasSize(5001);
    }

    @Test
    void jsonIsToldFromOtherText() {
        assertThat(List.of("{'a':1}", " \n[ {\n 'a\\'b' : 1", "{}", "[]\n", "{'long ke", "[{'a'"))
                .allMatch(text -> JsonTable.recognizes(utf8(json(text))));
        assertThat(List.of("", "a,b", "[id],[name]", "{id},{name}", "{'a','b'},1", "[1,2]", "[],x"))
                .noneMatch(text -> JsonTable.recognizes(utf8(json(text))));
    }

    @Test
    void remarksAboveTheRowsDoNotHideJson() {
        assertThat(List.of("// today\n{'a':1}", "# a\r\n\r\n/* b */\r\n[{'a':1}]", "```jsonl\n{'a':1}\n```"))
                .allMatch(text -> JsonTable.recognizes(utf8(json(text))));
        assertThat(List.of("# today\na,b", "#,name\n1,{'a':1}", "payload\n{'a':1}", "// {'a':1}"))
                .noneMatch(text -> JsonTable.recognizes(utf8(json(text))));
    }

    private void assertColumn(String type, String values, String expected) {
        Loaded loaded = read("{'v':" + values.replace(" ", "}\n{'v':") + "}");
        assertThat(loaded.fields()).as(values).containsExactly("v " + type);
        assertThat(String.join(" ", loaded.lines())).isEqualTo(expected);
    }

    private Loaded read(String text) {
        return load(json(text));
    }

    static String json(String text) {
        return text.replace('\'', '"');
    }
}
