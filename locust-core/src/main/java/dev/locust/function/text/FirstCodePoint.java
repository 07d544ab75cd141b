package dev.locust.function.text;

import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.function.Ranges;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Range;
import dev.locust.type.Type;
import dev.locust.type.Utf8;
import java.util.List;

/** The function ascii: the number of a text's first code point, or 0 if it is empty. */
record FirstCodePoint() implements ScalarFunction {
    @Override
    public String name() {
        return "ascii";
    }

    @Override
    public Type type() {
        return Type.BIGINT;
    }

    @Override
    public Range range(List<Range> arguments) {
        return Ranges.between(0, Character.MAX_CODE_POINT);
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            TextVector texts = (TextVector) arguments[0];
            long[] results = ((LongVector) out).values();
            byte[] bytes = texts.bytes();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                int start = texts.starts()[row];
                results[row] = texts.lengths()[row] == 0
                        ? 0
                        : Utf8.decode(bytes, start, Utf8.next(bytes, start, texts.end(row)));
            }
        };
    }
}
