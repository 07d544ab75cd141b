package dev.locust.function.text;

import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Type;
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
    public Evaluator newEvaluator() {
        LikeMatcher matcher = new LikeMatcher(ignoresCase);
        return (arguments, rows, out) -> {
            TextVector texts = (TextVector) arguments[0];
            long[] results = ((LongVector) out).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                if (i == 0 || !isFixed) {
                    compile(matcher, (TextVector) arguments[1], (TextVector) arguments[2], row);
                }
                int start = texts.starts()[row];
                results[row] = matcher.matches(texts.bytes(), start, start + texts.lengths()[row]) ? 1 : 0;
            }
        };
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
