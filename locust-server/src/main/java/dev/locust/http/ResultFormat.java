package dev.locust.http;

import dev.locust.api.Result;
import dev.locust.error.ErrorCode;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The formats of a result, and the choice among them by the Accept header. */
enum ResultFormat {
    JSON,
    JSON_LINES,
    CSV;

    private static final Pattern QUALITY = Pattern.compile(";\\s*+q=([01](?:\\.[0-9]{0,3})?)");

    /** The client's favourite. Of equals, a format that it names beats a wildcard, and then the first wins. */
    static ResultFormat accepted(List<String> headers) {
        String accept = String.join(",", headers).toLowerCase(Locale.ROOT);
        ResultFormat best = accept.isBlank() ? JSON : null;
        double bestRank = 0;
        for (String range : accept.split(",", -1)) {
            String type = range.split(";", 2)[0].strip();
            Matcher quality = QUALITY.matcher(range);
            double rank = (quality.find() ? Double.parseDouble(quality.group(1)) : 1) - (type.endsWith("*") ? 1e-4 : 0);
            ResultFormat format = named(type);
            if (format != null && rank > bestRank) {
                best = format;
                bestRank = rank;
            }
        }
        if (best == null) {
            throw new Refusal(
                    HttpResponseStatus.NOT_ACCEPTABLE,
                    ErrorCode.FEATURE_NOT_SUPPORTED,
                    "Accept must allow application/json, application/x-ndjson or text/csv");
        }
        return best;
    }

    static @Nullable ResultFormat named(String mediaType) {
        return switch (mediaType) {
            case "application/json", "application/*", "*/*" -> JSON;
            case "application/x-ndjson",
                    "application/ndjson",
                    "application/jsonl",
                    "application/jsonlines",
                    "application/x-jsonlines" -> JSON_LINES;
            case "text/csv", "text/*" -> CSV;
            default -> null;
        };
    }

    String contentType() {
        return switch (this) {
            case JSON -> Response.JSON;
            case JSON_LINES -> "application/x-ndjson";
            case CSV -> "text/csv; charset=utf-8";
        };
    }

    ResultWriter writer(Result result, boolean isExact, Response response) {
        return switch (this) {
            case JSON -> new JsonResult(result, isExact, response);
            case JSON_LINES -> new JsonLinesResult(result, isExact, response);
            case CSV -> new CsvResult(result, response);
        };
    }
}
