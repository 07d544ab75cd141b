package dev.locust.function.text;

import dev.locust.batch.TextVector;
import dev.locust.function.regex.RegexMatcher;
import dev.locust.function.regex.RegexOptions;
import dev.locust.type.Range;
import dev.locust.view.node.Evaluator;
import java.util.List;

/**
 * A group of a regular expression's first match.
 *
 * @param group its number, or {@link #FIRST_OR_WHOLE}
 * @param isFixed whether the pattern is a constant, known to be well formed
 */
record RegexExtract(RegexOptions options, int group, boolean isFixed) implements TextValued {
    /** As PostgreSQL's substring has it: the first group if there is one, and NULL where the others give empty text. */
    static final int FIRST_OR_WHOLE = -1;

    @Override
    public String name() {
        return group == FIRST_OR_WHOLE ? "substring" : "regexp_extract";
    }

    @Override
    public Range range(List<Range> arguments) {
        return Range.ANY.withNullable(group == FIRST_OR_WHOLE);
    }

    @Override
    public boolean canFail() {
        return !isFixed;
    }

    @Override
    public Evaluator newEvaluator() {
        Patterns patterns = new Patterns(options);
        return (arguments, rows, out) -> {
            TextVector texts = (TextVector) arguments[0];
            TextVector results = (TextVector) out;
            results.borrow(texts.bytes());
            int[] positions = rows.positions();
            RegexMatcher matcher = null;
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                if (matcher == null || !isFixed) {
                    matcher = patterns.at((TextVector) arguments[1], row);
                    if (isFixed) {
                        matcher.prepare(texts, rows);
                    }
                }
                extract(matcher, texts, results, row);
            }
        };
    }

    private void extract(RegexMatcher matcher, TextVector texts, TextVector results, int row) {
        int start = texts.starts()[row];
        int wanted = group == FIRST_OR_WHOLE ? Math.min(matcher.groupCount(), 1) : group;
        if (matcher.findFirst(texts, row) && matcher.start(wanted) >= 0) {
            results.point(row, matcher.start(wanted), matcher.end(wanted) - matcher.start(wanted));
        } else {
            results.point(row, start, 0);
            if (group == FIRST_OR_WHOLE) {
                results.setNull(row);
            }
        }
    }
}
