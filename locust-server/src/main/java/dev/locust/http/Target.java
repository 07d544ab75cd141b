package dev.locust.http;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.List;
import java.util.Map;

/** What a request's URL names: a path, and parameters. */
record Target(String path, Map<String, List<String>> parameters) {
    static Target parse(String uri) {
        try {
            QueryStringDecoder decoder =
                    QueryStringDecoder.builder().semicolonIsNormalChar(true).build(uri);
            return new Target(decoder.path(), decoder.parameters());
        } catch (IllegalArgumentException e) {
            throw new LocustException(
                    ErrorCode.PROTOCOL_VIOLATION, "the URL has a % that two hexadecimal digits do not follow", e);
        }
    }

    /** What follows the path's first part, as the table does in {@code /ingest/TABLE}. As in SQL, it may name its schema. */
    String subject() {
        return path.substring(path.indexOf('/', 1) + 1).replaceFirst("(?i)^public\\.", "");
    }

    /** A misspelt parameter should not pass for an absent one. */
    void allowOnly(String... names) {
        for (String name : parameters.keySet()) {
            if (!List.of(names).contains(name)) {
                throw new LocustException(
                                ErrorCode.INVALID_PARAMETER_VALUE, path + " has no parameter \"" + name + "\"")
                        .withHint("It takes " + String.join(" and ", names) + ".");
            }
        }
    }

    String text(String name, String byDefault) {
        return parameters.getOrDefault(name, List.of(byDefault)).getLast();
    }

    boolean flag(String name) {
        return switch (text(name, "false")) {
            case "true" -> true;
            case "false" -> false;
            default -> throw invalid(name, "true or false");
        };
    }

    long count(String name, long byDefault) {
        if (!parameters.containsKey(name)) {
            return byDefault;
        }
        String digits = text(name, "");
        if (!digits.matches("[0-9]{1,18}")) {
            throw invalid(name, "a whole number from 0 up");
        }
        return Long.parseLong(digits);
    }

    LocustException invalid(String name, String expected) {
        return new LocustException(
                ErrorCode.INVALID_PARAMETER_VALUE, name + " must be " + expected + ", not \"" + text(name, "") + "\"");
    }
}
