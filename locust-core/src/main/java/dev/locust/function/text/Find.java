package dev.locust.function.text;

import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.function.Ranges;
import dev.locust.function.ScalarFunction;
import dev.locust.kernel.TextSearch;
import dev.locust.type.Range;
import dev.locust.type.Type;
import dev.locust.type.Utf8;
import dev.locust.view.node.Evaluator;
import java.util.List;
import java.util.Locale;

/** Looks for one text in another. */
record Find(Question question) implements ScalarFunction {
    enum Question {
        STRPOS,
        CONTAINS,
        STARTS_WITH,
        ENDS_WITH
    }

    @Override
    public String name() {
        return question.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public Type type() {
        return question == Question.STRPOS ? Type.BIGINT : Type.BOOLEAN;
    }

    @Override
    public Range range(List<Range> arguments) {
        return Ranges.between(0, question == Question.STRPOS ? Integer.MAX_VALUE : 1);
    }

    @Override
    public String requiredWord(List<String> constants) {
        return question == Question.STRPOS ? "" : constants.getFirst();
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            TextVector texts = (TextVector) arguments[0];
            TextVector parts = (TextVector) arguments[1];
            long[] results = ((LongVector) out).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                results[row] = answer(texts.bytes(), texts.starts()[row], texts.end(row), parts, row);
            }
        };
    }

    private int answer(byte[] text, int start, int end, TextVector parts, int row) {
        int length = parts.lengths()[row];
        if (length == 0 || length > end - start) {
            return length == 0 ? 1 : 0;
        }
        if (question == Question.STARTS_WITH || question == Question.ENDS_WITH) {
            return parts.equalsAt(row, text, question == Question.STARTS_WITH ? start : end - length, length) ? 1 : 0;
        }
        int place = TextSearch.indexOf(text, start, end, parts.bytes(), parts.starts()[row], parts.end(row));
        return place < 0 ? 0 : question == Question.CONTAINS ? 1 : Utf8.countCodePoints(text, start, place) + 1;
    }
}
