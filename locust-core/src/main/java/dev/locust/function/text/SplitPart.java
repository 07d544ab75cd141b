package dev.locust.function.text;

import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.kernel.TextSearch;
import dev.locust.type.Range;
import java.util.List;

/** One of the fields that a delimiter cuts a text into, counted from 1, or from the end if negative. */
record SplitPart() implements TextValued {
    @Override
    public String name() {
        return "split_part";
    }

    @Override
    public boolean canFail() {
        return true;
    }

    @Override
    public boolean canFail(List<Range> arguments) {
        return arguments.getLast().contains(0);
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            TextVector texts = (TextVector) arguments[0];
            TextVector delimiters = (TextVector) arguments[1];
            long[] numbers = ((LongVector) arguments[2]).values();
            TextVector results = (TextVector) out;
            results.borrow(texts.bytes());
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                if (numbers[row] == 0) {
                    throw new LocustException(ErrorCode.INVALID_PARAMETER_VALUE, "split_part has no field 0")
                            .withHint("The first field is 1, and the last is -1.");
                }
                long number = numbers[row] > 0 ? numbers[row] : countFields(texts, delimiters, row) + numbers[row] + 1;
                pick(texts, delimiters, row, number, results);
            }
        };
    }

    private static void pick(TextVector texts, TextVector delimiters, int row, long number, TextVector results) {
        int start = texts.starts()[row];
        int stop = fieldEnd(texts, delimiters, row, start);
        long field = 1;
        for (; field < number && stop < texts.end(row); field++) {
            start = stop + delimiters.lengths()[row];
            stop = fieldEnd(texts, delimiters, row, start);
        }
        results.point(row, start, field == number ? stop - start : 0);
    }

    private static int countFields(TextVector texts, TextVector delimiters, int row) {
        int count = 1;
        for (int stop = fieldEnd(texts, delimiters, row, texts.starts()[row]); stop < texts.end(row); count++) {
            stop = fieldEnd(texts, delimiters, row, stop + delimiters.lengths()[row]);
        }
        return count;
    }

    /** Where the next delimiter starts, or the text ends. An empty delimiter occurs nowhere. */
    static int fieldEnd(TextVector texts, TextVector delimiters, int row, int from) {
        int place = delimiters.lengths()[row] == 0
                ? -1
                : TextSearch.indexOf(
                        texts.bytes(),
                        from,
                        texts.end(row),
                        delimiters.bytes(),
                        delimiters.starts()[row],
                        delimiters.end(row));
        return place < 0 ? texts.end(row) : place;
    }
}
