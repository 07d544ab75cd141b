package dev.locust.function.text;

import dev.locust.batch.TextVector;
import dev.locust.function.regex.RegexMatcher;
import dev.locust.function.regex.RegexOptions;
import dev.locust.type.Utf8;
import dev.locust.view.node.Evaluator;

/** Replaces the first match of a regular expression, or each. */
record RegexReplace(RegexOptions options, boolean isFixed) implements TextValued {
    @Override
    public String name() {
        return "regexp_replace";
    }

    /** The result may be too large. */
    @Override
    public boolean canFail() {
        return true;
    }

    @Override
    public Evaluator newEvaluator() {
        Patterns patterns = new Patterns(options);
        return (arguments, rows, out) -> {
            TextBuilder result = new TextBuilder(this, (TextVector) out);
            int[] positions = rows.positions();
            RegexMatcher matcher = null;
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                if (matcher == null || !isFixed) {
                    matcher = patterns.at((TextVector) arguments[1], row);
                    if (isFixed) {
                        matcher.prepare((TextVector) arguments[0], rows);
                    }
                }
                replace(matcher, (TextVector) arguments[0], (TextVector) arguments[2], row, result);
            }
        };
    }

    private void replace(RegexMatcher matcher, TextVector texts, TextVector templates, int row, TextBuilder result) {
        byte[] text = texts.bytes();
        int start = texts.starts()[row];
        int end = texts.end(row);
        int copied = start;
        boolean isFound = matcher.findFirst(texts, row);
        while (isFound) {
            result.append(text, copied, matcher.start(0));
            fillIn(matcher, text, templates.bytes(), templates.starts()[row], templates.end(row), result);
            copied = matcher.end(0);
            int from = copied == matcher.start(0) ? Utf8.next(text, copied, end) : copied;
            isFound = options.isGlobal() && from <= end && matcher.find(text, start, end, from);
        }
        result.append(text, copied, end);
        result.commit(row);
    }

    /** A backslash that starts no group, and no second backslash, stands for itself. */
    private static void fillIn(
            RegexMatcher matcher, byte[] text, byte[] template, int start, int end, TextBuilder result) {
        int copied = start;
        int at = start;
        while (at < end - 1) {
            int letter = template[at + 1];
            if (template[at] == '\\' && (letter == '\\' || letter == '&' || (letter >= '0' && letter <= '9'))) {
                result.append(template, copied, letter == '\\' ? at + 1 : at);
                if (letter != '\\') {
                    int group = letter == '&' ? 0 : letter - '0';
                    result.append(text, matcher.start(group), matcher.end(group));
                }
                at += 2;
                copied = at;
            } else {
                at++;
            }
        }
        result.append(template, copied, end);
    }
}
