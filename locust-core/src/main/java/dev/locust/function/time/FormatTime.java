package dev.locust.function.time;

import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Type;
import java.util.List;

/** Writes the date or timestamp that is the first argument in a constant format. */
record FormatTime(String name, Type from, List<FormatPart> parts) implements ScalarFunction {
    private static final int MAX_PART_BYTES = 9;

    @Override
    public Type type() {
        return Type.TEXT;
    }

    boolean needsOnlyDate() {
        return parts.stream().allMatch(part -> switch (part) {
            case FormatPart.Literal _ -> true;
            case FormatPart.Words words -> words.field().needsOnlyDate();
            case FormatPart.Digits digits -> digits.field().needsOnlyDate();
        });
    }

    @Override
    public Evaluator newEvaluator() {
        FormatPart[] pieces = parts.toArray(FormatPart[]::new);
        return (arguments, rows, out) -> {
            long[] times = ((LongVector) arguments[0]).values();
            TextVector results = (TextVector) out;
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                long day = Ticks.day(from.kind(), times[row]);
                long nano = Ticks.nanoOfDay(from.kind(), times[row]);
                int start = results.reserve((long) MAX_PART_BYTES * pieces.length);
                int at = start;
                for (FormatPart piece : pieces) {
                    at = write(piece, day, nano, results.bytes(), at);
                }
                results.commit(row, at - start);
            }
        };
    }

    private static int write(FormatPart part, long day, long nano, byte[] out, int at) {
        return switch (part) {
            case FormatPart.Literal literal -> copy(literal.bytes(), out, at);
            case FormatPart.Words words -> copy(words.words().get(words.field().of(day, nano) - 1), out, at);
            case FormatPart.Digits digits ->
                digits.field() == FormatField.OFFSET
                        ? copy("+00", out, at)
                        : number(digits, digits.field().of(day, nano), out, at);
        };
    }

    private static int number(FormatPart.Digits part, int value, byte[] out, int start) {
        int width = part.field().digits;
        while (part.fill() == 0 && width > 1 && value < Type.powerOfTen(width - 1)) {
            width--;
        }
        int rest = value;
        for (int i = width - 1; i >= 0; i--) {
            out[start + i] = (byte) (rest == 0 && i < width - 1 ? part.fill() : '0' + rest % 10);
            rest /= 10;
        }
        return start + width;
    }

    private static int copy(String bytes, byte[] out, int at) {
        for (int i = 0; i < bytes.length(); i++) {
            out[at + i] = (byte) bytes.charAt(i);
        }
        return at + bytes.length();
    }
}
