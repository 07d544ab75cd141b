package dev.locust.function.text;

import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.type.Range;
import dev.locust.type.Utf8;
import java.util.List;

/** Some of a text's code points, counted from 1. Places before the first count too, as in PostgreSQL. */
record Substring(boolean hasCount) implements TextValued {
    @Override
    public String name() {
        return "substring";
    }

    @Override
    public boolean canFail() {
        return hasCount;
    }

    @Override
    public boolean canFail(List<Range> arguments) {
        return hasCount && arguments.getLast().min() < 0;
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            TextVector texts = (TextVector) arguments[0];
            long[] firsts = ((LongVector) arguments[1]).values();
            long[] counts = ((LongVector) arguments[arguments.length - 1]).values();
            TextVector results = (TextVector) out;
            byte[] bytes = texts.bytes();
            results.borrow(bytes);
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                int end = texts.starts()[row] + texts.lengths()[row];
                int from = Utf8.skip(bytes, texts.starts()[row], end, Math.max(firsts[row], 1) - 1);
                int to = hasCount ? Utf8.skip(bytes, from, end, kept(firsts[row], counts[row])) : end;
                results.point(row, from, to - from);
            }
        };
    }

    private static long kept(long first, long count) {
        if (count < 0) {
            throw new LocustException(
                    ErrorCode.SUBSTRING_ERROR, "the length of a substring must not be negative, but is " + count);
        }
        return first >= 1 ? count : Math.max(count + first, 1) - 1;
    }
}
