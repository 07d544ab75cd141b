package dev.locust.function.text;

import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.type.Range;
import dev.locust.type.Utf8;
import java.util.List;

/** The function chr: the text of one code point. */
record FromCodePoint() implements TextValued {
    @Override
    public String name() {
        return "chr";
    }

    @Override
    public boolean canFail() {
        return true;
    }

    @Override
    public boolean canFail(List<Range> arguments) {
        return arguments.getFirst().min() < 1 || arguments.getFirst().max() >= Character.MIN_SURROGATE;
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            long[] numbers = ((LongVector) arguments[0]).values();
            TextVector results = (TextVector) out;
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                long number = numbers[positions[i]];
                if (number < 1
                        || number > Character.MAX_CODE_POINT
                        || Character.getType((int) number) == Character.SURROGATE) {
                    throw new LocustException(ErrorCode.INVALID_PARAMETER_VALUE, "chr has no character for " + number);
                }
                int at = results.reserve(Utf8.MAX_LETTER_BYTES);
                results.commit(positions[i], Utf8.encode((int) number, results.bytes(), at) - at);
            }
        };
    }
}
