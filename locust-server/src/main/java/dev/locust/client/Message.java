package dev.locust.client;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.locust.api.ColumnInfo;
import dev.locust.api.SqlType;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.error.Position;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON object from the server. A member of the wrong kind fails with a {@link ClassCastException}. */
record Message(Map<String, Object> members) {
    /** Reads the object that the parser has just entered. Numbers are kept as text, and nulls are left out. */
    static Message read(JsonParser json) throws IOException {
        Map<String, Object> members = new HashMap<>();
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            if (json.nextToken() != JsonToken.VALUE_NULL) {
                members.put(key, readValue(json));
            }
        }
        return new Message(members);
    }

    private static Object readValue(JsonParser json) throws IOException {
        if (json.hasToken(JsonToken.START_OBJECT)) {
            return read(json);
        }
        if (!json.hasToken(JsonToken.START_ARRAY)) {
            return json.getText();
        }
        List<Object> elements = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            elements.add(readValue(json));
        }
        return elements;
    }

    boolean has(String key) {
        return members.containsKey(key);
    }

    String text(String key, String fallback) {
        return (String) members.getOrDefault(key, fallback);
    }

    boolean flag(String key) {
        return Boolean.parseBoolean(text(key, "false"));
    }

    long number(String key) {
        return Long.parseLong(text(key, "0"));
    }

    <T> List<T> list(String key, Class<T> kind) {
        return ((List<?>) members.getOrDefault(key, List.of()))
                .stream().map(kind::cast).toList();
    }

    List<ColumnInfo> columns() {
        return list("columns", Message.class).stream().map(Message::asColumn).toList();
    }

    private ColumnInfo asColumn() {
        String typeName = text("type", "");
        SqlType type = Arrays.stream(SqlType.values())
                .filter(known -> typeName.startsWith(known.name()))
                .findFirst()
                .orElse(SqlType.TEXT);
        return new ColumnInfo(text("name", ""), type, typeName);
    }

    /** The failure that this line reports, if it does. */
    @Nullable
    LocustException error() {
        if (!(members.get("error") instanceof Message error)) {
            return null;
        }
        ErrorCode code = Arrays.stream(ErrorCode.values())
                .filter(known -> known.sqlState().equals(error.text("code", "")))
                .findFirst()
                .orElse(ErrorCode.INTERNAL_ERROR);
        Position position = error.has("line")
                ? new Position((int) error.number("line"), (int) error.number("column"), (int) error.number("length"))
                : null;
        return new LocustException(code, error.text("message", ""))
                .at(position)
                .withHint(error.has("hint") ? error.text("hint", "") : null);
    }
}
