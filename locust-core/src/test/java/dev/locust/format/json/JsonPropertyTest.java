package dev.locust.format.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.locust.error.LocustException;
import dev.locust.format.FileColumn;
import dev.locust.format.NamedOptions;
import dev.locust.format.ReadOptions;
import dev.locust.type.Type;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class JsonPropertyTest extends JsonFixture {
    private static final List<String> KEYS = List.of("a", "b", "long key with {", "é", "q\\\"", "\\u20ac");
    private static final List<String> PIECES = List.of(
            "x",
            " ",
            "{",
            "}",
            "[",
            "]",
            ",",
            ":",
            "|",
            "\\\"",
            "\\\\",
            "\\n",
            "é",
            "\\ud83e\\udd97",
            "some more text");
    private static final List<String> SCALARS =
            List.of("null", "true", "0", "-12", "1.50", "2e3", "12345678901234567890");
    private static final List<String> SPACES = List.of("", "", "", " ", "\n", "\r\n", "\n\t");
    private static final byte[] DAMAGE = "{}[]\",:\\\n\r 0e-u\0\u00FF\u00C3".getBytes(StandardCharsets.ISO_8859_1);

    @Test
    void rowsAreThoseThatPlainJacksonReadsAtAnyChunkSize() throws IOException {
        for (int seed = 0; seed < 400; seed++) {
            Random random = new Random(seed);
            String text = document(random);
            List<Map<String, String>> expected = oracle(text);
            FileColumn[] asText = expected.stream()
                    .flatMap(row -> row.keySet().stream())
                    .distinct()
                    .map(name -> FileColumn.atLeast(name, Type.TEXT))
                    .toArray(FileColumn[]::new);
            ReadOptions options = options(NamedOptions.NONE, false, chunkBytes(random), asText);
            Loaded loaded = withTable(options, table -> load(table, random.nextBoolean()), utf8(text));
            assertThat(loaded.rows().stream().map(row -> byName(loaded.fields(), row)))
                    .as("seed %d", seed)
                    .isEqualTo(expected);
        }
    }

    @Test
    void mutatedInputGivesTheSameRowsOrTheSameClearErrorAtAnyChunkSize() {
        int rounds = 1000;
        int errors = 0;
        for (int seed = 0; seed < rounds; seed++) {
            Random random = new Random(seed);
            byte[] content = utf8(document(random));
            for (int i = random.nextInt(4); i > 0 && content.length > 0; i--) {
                content[random.nextInt(content.length)] = DAMAGE[random.nextInt(DAMAGE.length)];
            }
            content = Arrays.copyOf(
                    content, random.nextInt(5) == 0 ? random.nextInt(content.length + 1) : content.length);
            boolean skips = random.nextBoolean();
            Object whole = outcome(content, skips, 1 << 14);
            assertThat(outcome(content, skips, chunkBytes(random)))
                    .as("seed %d", seed)
                    .isEqualTo(whole);
            errors += whole instanceof String ? 1 : 0;
        }
        assertThat(errors).isBetween(rounds / 10, rounds * 9 / 10);
    }

    private Object outcome(byte[] content, boolean skips, int chunkBytes) {
        try {
            return load(options(NamedOptions.NONE, skips, chunkBytes), content);
        } catch (LocustException e) {
            assertThat(e).hasMessageStartingWith("f0, line ");
            return e.getMessage();
        }
    }

    private static int chunkBytes(Random random) {
        return 1 + random.nextInt(1 << random.nextInt(11));
    }

    private static Map<String, String> byName(List<String> fields, List<@Nullable String> row) {
        Map<String, String> values = new HashMap<>();
        for (int i = 0; i < row.size(); i++) {
            String value = row.get(i);
            if (value != null) {
                values.put(fields.get(i).replace(" TEXT", ""), value);
            }
        }
        return values;
    }

    private static List<Map<String, String>> oracle(String text) throws IOException {
        List<Map<String, String>> rows = new ArrayList<>();
        try (JsonParser parser = new JsonFactory().createParser(text.toCharArray())) {
            while (parser.nextToken() != null) {
                if (parser.currentToken() == JsonToken.START_OBJECT) {
                    rows.add(new HashMap<>());
                    flatten(parser, text, "", rows.getLast());
                }
            }
        }
        return rows;
    }

    private static void flatten(JsonParser parser, String text, String prefix, Map<String, String> row)
            throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = prefix + parser.currentName();
            JsonToken token = parser.nextToken();
            if (token == JsonToken.START_OBJECT) {
                flatten(parser, text, name + ".", row);
            } else if (token == JsonToken.START_ARRAY) {
                int start = (int) parser.currentTokenLocation().getCharOffset();
                int end = (int) parser.skipChildren().currentLocation().getCharOffset();
                row.put(name, text.substring(start, end).replaceAll("(\"(?:[^\"\\\\]|\\\\.)*\")|\\s", "$1"));
            } else if (token != JsonToken.VALUE_NULL) {
                row.put(name, parser.getText());
            }
        }
    }

    private static String document(Random random) {
        List<String> spaces = random.nextBoolean() ? SPACES : List.of("");
        StringJoiner rows = random.nextInt(3) == 0
                ? new StringJoiner(pick(spaces, random) + "," + pick(spaces, random), "[", "]")
                : new StringJoiner(pick(List.of("\n", "\n", "\r\n", "\n\n", "", "\n "), random));
        for (int i = random.nextInt(12); i > 0; i--) {
            rows.add(object(random, spaces, 0));
        }
        return rows.toString();
    }

    private static String object(Random random, List<String> spaces, int depth) {
        List<String> keys = new ArrayList<>(KEYS);
        Collections.rotate(keys, random.nextInt(3));
        StringJoiner members = new StringJoiner(",", "{", pick(spaces, random) + "}");
        for (String key : keys.subList(0, random.nextInt(5))) {
            members.add(
                    pick(spaces, random) + '"' + key + "\":" + pick(spaces, random) + value(random, spaces, depth + 1));
        }
        return members.toString();
    }

    private static String value(Random random, List<String> spaces, int depth) {
        int kind = random.nextInt(depth < 3 ? 6 : 4);
        if (kind < 2) {
            return pick(SCALARS, random);
        }
        if (kind == 5) {
            return object(random, spaces, depth);
        }
        StringJoiner parts = kind == 4 ? new StringJoiner(",", "[", "]") : new StringJoiner("", "\"", "\"");
        for (int i = random.nextInt(4); i > 0; i--) {
            parts.add(kind == 4 ? pick(spaces, random) + value(random, spaces, depth + 1) : pick(PIECES, random));
        }
        return parts.toString();
    }

    private static String pick(List<String> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** A tab after the brace is enough to leave a row to Jackson. */
    @Test
    void aDamagedRowAmongPlainOnesIsJudgedAsJacksonJudgesIt() {
        String row =
                "\"a\":-120.50,\"long key\": \"more than a word\",\"o\":{\"t\":true, \"f\":false},\"n\":null,\"z\":0}\n";
        byte[] damage = "{}[]\",:\\\t 019.e-+/n\0\u007F".getBytes(StandardCharsets.US_ASCII);
        ReadOptions options = options(NamedOptions.NONE, true, 1 << 16);
        int accepted = 0;
        for (int at = 0; at < row.length() - 1; at++) {
            for (byte value : damage) {
                String damaged = row.substring(0, at) + (char) value + row.substring(at + 1);
                Loaded plain = load(options, utf8("{" + row + "{ " + damaged));
                Loaded checked = load(options, utf8("{" + row + "{\t" + damaged));
                assertThat(plain.fields()).as(damaged).isEqualTo(checked.fields());
                assertThat(plain.rows()).as(damaged).isEqualTo(checked.rows());
                accepted += plain.rows().size() - 1;
            }
        }
        assertThat(accepted).isBetween(100, row.length() * damage.length / 2);
    }
}
