package dev.locust.function.text;

import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * Whether a regular expression matches anywhere in a text.
 *
 * @param isFixed whether the pattern is a constant, known to be well formed
 */
record Regex(boolean isFixed) implements ScalarFunction {
    /** The pattern is null where it is not known. */
    static Regex of(@Nullable String pattern) {
        if (pattern != null) {
            new RegexMatcher().compile(pattern);
        }
        return new Regex(pattern != null);
    }

    @Override
    public String name() {
        return "regex";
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
        RegexMatcher matcher = new RegexMatcher();
        return (arguments, rows, out) -> {
            TextVector texts = (TextVector) arguments[0];
            TextVector patterns = (TextVector) arguments[1];
            long[] results = ((LongVector) out).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                if (i == 0 || !isFixed) {
                    matcher.use(patterns, row);
                }
                int start = texts.starts()[row];
                results[row] = matcher.find(texts.bytes(), start, start + texts.lengths()[row]) ? 1 : 0;
            }
        };
    }
}
