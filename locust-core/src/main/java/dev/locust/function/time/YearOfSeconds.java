package dev.locust.function.time;

import dev.locust.batch.LongVector;
import dev.locust.function.Ranges;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Dates;
import dev.locust.type.Range;
import dev.locust.type.Type;
import dev.locust.type.ValueText;
import java.util.List;

/** The year of a count of seconds since 1970. */
record YearOfSeconds() implements ScalarFunction {
    private static final Range DAYS = Type.DATE.range();

    @Override
    public String name() {
        return "to_year";
    }

    @Override
    public Type type() {
        return Type.BIGINT;
    }

    @Override
    public boolean canFail() {
        return true;
    }

    @Override
    public Range range(List<Range> arguments) {
        long first = Math.floorDiv(arguments.getFirst().min(), Dates.SECONDS_PER_DAY);
        long last = Math.floorDiv(arguments.getFirst().max(), Dates.SECONDS_PER_DAY);
        return DAYS.contains(first) && DAYS.contains(last)
                ? Ranges.between(Dates.year(first), Dates.year(last))
                : Ranges.between(1, Dates.LAST_YEAR);
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            long[] seconds = ((LongVector) arguments[0]).values();
            long[] results = ((LongVector) out).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                long day = Math.floorDiv(seconds[row], Dates.SECONDS_PER_DAY);
                if (!DAYS.contains(day)) {
                    throw ValueText.outOfRange("Unix time " + seconds[row], Type.TIMESTAMP)
                            .withHint("to_year takes seconds since 1970; divide milliseconds by 1000.");
                }
                results[row] = Dates.year(day);
            }
        };
    }
}
