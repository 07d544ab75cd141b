package dev.locust.http;

import dev.locust.api.ColumnInfo;
import dev.locust.api.Result;
import dev.locust.api.SqlType;
import dev.locust.error.LocustException;
import dev.locust.json.JsonBuffer;
import dev.locust.json.ResultJson;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A result as an object per line, which {@code /ingest} can read back. */
final class JsonLinesResult implements ResultWriter {
    private final Result result;
    private final SqlType[] types;
    private final boolean isExact;
    private final Response response;
    private final JsonBuffer json;

    /** What comes before each column's value. */
    private final byte[][] keys;

    JsonLinesResult(Result result, boolean isExact, Response response) {
        this.result = result;
        this.types = ResultJson.typesOf(result);
        this.isExact = isExact;
        this.response = response;
        this.json = response.content();
        this.keys = keysOf(result.columns().stream().map(ColumnInfo::name).toList());
    }

    /** A repeated name gets a suffix, since a reader would keep only one of the values. */
    private static byte[][] keysOf(List<String> names) {
        Set<String> taken = new HashSet<>(names);
        Map<String, Integer> lastSuffixes = new HashMap<>();
        byte[][] keys = new byte[names.size()][];
        for (int column = 0; column < keys.length; column++) {
            String name = names.get(column);
            String key = name;
            if (lastSuffixes.putIfAbsent(name, 0) != null) {
                do {
                    key = name + "_" + lastSuffixes.merge(name, 1, Integer::sum);
                } while (!taken.add(key));
            }
            JsonBuffer spelled =
                    new JsonBuffer().raw(column == 0 ? '{' : ',').string(key).raw(':');
            keys[column] = Arrays.copyOf(spelled.array(), spelled.length());
        }
        return keys;
    }

    @Override
    public void begin() {
        ResultWriter.describeInHeaders(result, response);
        if (types.length == 0) {
            result.report()
                    .forEach(line -> json.raw("{\"report\":").string(line).raw("}\n"));
        }
    }

    @Override
    public void row(boolean isFirst) {
        for (int column = 0; column < types.length; column++) {
            json.raw(keys[column], 0, keys[column].length);
            ResultJson.value(result, column, types[column], isExact, json);
        }
        json.raw("}\n");
    }

    @Override
    public void end(boolean isTruncated, long elapsedNanos) {
        response.end();
    }

    @Override
    public void fail(LocustException error) {
        ResultJson.error(error, json.raw('{'));
        json.raw("}\n");
        response.breakOff();
    }
}
