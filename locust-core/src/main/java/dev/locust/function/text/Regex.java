package dev.locust.function.text;

import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.function.ScalarFunction;
import dev.locust.function.regex.RegexMatcher;
import dev.locust.function.regex.RegexOptions;
import dev.locust.type.Type;
import dev.locust.view.node.Evaluator;
import java.util.List;

/**
 * Whether a regular expression matches anywhere in a text.
 *
 * @param isFixed whether the pattern is a constant, known to be well formed
 */
record Regex(RegexOptions options, boolean isFixed) implements ScalarFunction {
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
    public String requiredWord(List<String> constants) {
        return new RegexMatcher(constants.getFirst(), options).requiredWord();
    }

    @Override
    public Evaluator newEvaluator() {
        Patterns patterns = new Patterns(options);
        return (arguments, rows, out) -> {
            TextVector texts = (TextVector) arguments[0];
            long[] results = ((LongVector) out).values();
            int[] positions = rows.positions();
            RegexMatcher matcher = null;
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                if (matcher == null || !isFixed) {
                    matcher = patterns.at((TextVector) arguments[1], row);
                }
                results[row] = matcher.matches(texts.bytes(), texts.starts()[row], texts.end(row)) ? 1 : 0;
            }
        };
    }
}
