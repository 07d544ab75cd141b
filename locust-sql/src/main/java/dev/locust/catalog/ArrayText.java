package dev.locust.catalog;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's text form of an array of one dimension, such as <code>{1,"a b",NULL}</code>. */
public final class ArrayText {
    private static final Pattern ELEMENT =
            Pattern.compile("\\s*+(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"\\s*+|([^\"\\\\{},]++))(,|\\}\\z)", Pattern.DOTALL);
    private static final Pattern ESCAPE = Pattern.compile("\\\\(.)", Pattern.DOTALL);
    private static final Pattern EMPTY = Pattern.compile("\\{\\s*\\}");

    private ArrayText() {}

    public static List<@Nullable String> parse(String written) {
        String text = written.strip();
        List<@Nullable String> elements = new ArrayList<>();
        if (EMPTY.matcher(text).matches()) {
            return elements;
        }
        Matcher element = ELEMENT.matcher(text);
        for (int at = 1;
                text.startsWith("{") && element.region(at, text.length()).lookingAt();
                at = element.end()) {
            if (element.group(1) != null) {
                elements.add(ESCAPE.matcher(element.group(1)).replaceAll("$1"));
            } else {
                String bare = element.group(2).strip();
                elements.add(bare.equalsIgnoreCase("null") ? null : bare);
            }
            if (element.group(3).equals("}")) {
                return elements;
            }
        }
        throw new LocustException(ErrorCode.INVALID_TEXT, "this text is not an array of one dimension")
                .withHint("An array is written like '{1,2}' or '{\"a b\",NULL}'.");
    }

    public static String format(List<@Nullable String> elements) {
        StringJoiner text = new StringJoiner(",", "{", "}");
        for (String element : elements) {
            if (element == null) {
                text.add("NULL");
            } else if (element.matches("[^\\s\"\\\\{},]+") && !element.equalsIgnoreCase("null")) {
                text.add(element);
            } else {
                text.add('"' + element.replace("\\", "\\\\").replace("\"", "\\\"") + '"');
            }
        }
        return text.toString();
    }
}
