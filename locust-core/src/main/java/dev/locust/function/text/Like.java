package dev.locust.function.text;

import dev.locust.batch.LongVector;
import dev.locust.batch.Selection;
import dev.locust.batch.TextVector;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Type;
import dev.locust.view.node.Evaluator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * LIKE and ILIKE, of a text, a pattern and an escape.
 *
 * @param isFixed whether the pattern and the escape are constants, known to be well formed
 */
record Like(boolean ignoresCase, boolean isFixed) implements ScalarFunction {
    /** The pattern and the escape are null where they are not known. */
    static Like of(boolean ignoresCase, @Nullable String pattern, @Nullable String escape) {
        if (pattern == null || escape == null) {
            return new Like(ignoresCase, false);
        }
        new LikeMatcher(ignoresCase).compile(pattern, escape);
        return new Like(ignoresCase, true);
    }

    @Override
    public String name() {
        return ignoresCase ? "ilike" : "like";
    }

    @Override
    public Type type() {
        return Type.BOOLEAN;
    }

    @Override
    public boolean canFail() {
        return !isFixed;
    }

    @Override
    public String requiredWord(List<String> constants) {
        LikeMatcher matcher = new LikeMatcher(ignoresCase);
        matcher.compile(constants.get(0), constants.get(1));
        return matcher.longestWord();
    }

    @Override
    public Evaluator newEvaluator() {
        LikeMatcher matcher = new LikeMatcher(ignoresCase);
        return (arguments, rows, out) -> {
            TextVector texts = (TextVector) arguments[0];
            long[] results = ((LongVector) out).values();
            int[] positions = rows.positions();
            if (isFixed && rows.count() > 0) {
                compile(matcher, (TextVector) arguments[1], (TextVector) arguments[2], positions[0]);
                if (matcher.hasCandidates() && lieTogether(texts, rows)) {
                    matchCandidates(matcher, texts, rows, results);
                    return;
                }
            }
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                if (!isFixed) {
                    compile(matcher, (TextVector) arguments[1], (TextVector) arguments[2], row);
                }
                results[row] = matcher.matches(texts.bytes(), texts.starts()[row], texts.end(row)) ? 1 : 0;
            }
        };
    }

    /** Whether the rows' text is in order, and fills most of the stretch that it spans. */
    private static boolean lieTogether(TextVector texts, Selection rows) {
        int[] positions = rows.positions();
        int end = texts.starts()[positions[0]];
        int gaps = 0;
        for (int i = 0; i < rows.count(); i++) {
            int gap = texts.starts()[positions[i]] - end;
            if (gap < 0) {
                return false;
            }
            gaps += gap;
            end = texts.end(positions[i]);
        }
        return gaps <= (end - texts.starts()[positions[0]]) / 2;
    }

    /** Searches all the rows' text as one, and matches only the rows in which the search stops. */
    private static void matchCandidates(LikeMatcher matcher, TextVector texts, Selection rows, long[] results) {
        int[] positions = rows.positions();
        int end = texts.end(positions[rows.count() - 1]);
        int candidate = -1;
        for (int i = 0; i < rows.count(); i++) {
            int row = positions[i];
            int start = texts.starts()[row];
            if (candidate < start) {
                candidate = matcher.nextCandidate(texts.bytes(), start, end);
            }
            results[row] = candidate < texts.end(row) && matcher.matches(texts.bytes(), start, texts.end(row)) ? 1 : 0;
        }
    }

    private static void compile(LikeMatcher matcher, TextVector patterns, TextVector escapes, int row) {
        int start = patterns.starts()[row];
        int escapeStart = escapes.starts()[row];
        matcher.compile(
                patterns.bytes(),
                start,
                start + patterns.lengths()[row],
                escapes.bytes(),
                escapeStart,
                escapeStart + escapes.lengths()[row]);
    }
}
