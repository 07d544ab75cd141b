package dev.locust.function.time;

import dev.locust.batch.LongVector;
import dev.locust.function.Ranges;
import dev.locust.function.ScalarFunction;
import dev.locust.type.CalendarUnit;
import dev.locust.type.Dates;
import dev.locust.type.Range;
import dev.locust.type.Type;
import dev.locust.type.ValueText;
import java.util.List;

/** The function date_trunc: the TIMESTAMP at the start of a time's unit. Centuries start in years such as 2001. */
record Truncate(CalendarUnit unit, Type from) implements ScalarFunction {
    private static final long FIRST_MICROS = Type.TIMESTAMP.range().min();

    @Override
    public String name() {
        return "date_trunc";
    }

    @Override
    public Type type() {
        return Type.TIMESTAMP;
    }

    /** The first decade starts in the year 0. */
    @Override
    public boolean canFail() {
        return unit == CalendarUnit.DECADE && !from.equals(Type.TIMESTAMP_NANOS);
    }

    @Override
    public boolean canFail(List<Range> arguments) {
        return canFail() && range(arguments).equals(Ranges.all(type()));
    }

    @Override
    public Range range(List<Range> arguments) {
        Range times = Ranges.clamp(arguments.getLast(), from);
        return Ranges.within(Type.TIMESTAMP, apply(times.min()), apply(times.max()));
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            long[] times = ((LongVector) arguments[1]).values();
            long[] results = ((LongVector) out).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                results[row] = apply(times[row]);
                if (results[row] < FIRST_MICROS) {
                    throw ValueText.outOfRange("the decade of " + ValueText.format(from, times[row]), Type.TIMESTAMP);
                }
            }
        };
    }

    private long apply(long ticks) {
        long micros = Ticks.micros(from.kind(), ticks);
        return switch (unit) {
            case MICROSECOND -> micros;
            case MILLISECOND -> micros - Math.floorMod(micros, 1_000L);
            case SECOND -> micros - Math.floorMod(micros, Dates.MICROS_PER_SECOND);
            case MINUTE -> micros - Math.floorMod(micros, 60 * Dates.MICROS_PER_SECOND);
            case HOUR -> micros - Math.floorMod(micros, 3_600 * Dates.MICROS_PER_SECOND);
            default -> firstDay(Ticks.day(from.kind(), ticks)) * Dates.MICROS_PER_DAY;
        };
    }

    private long firstDay(long day) {
        return switch (unit) {
            case WEEK -> day - Dates.isoDayOfWeek(day) + 1;
            case MONTH -> day - Dates.dayOfMonth(day) + 1;
            case QUARTER -> Dates.day(Dates.year(day), (Dates.month(day) - 1) / 3 * 3 + 1, 1);
            case YEAR -> Dates.day(Dates.year(day), 1, 1);
            case DECADE -> Dates.day(Dates.year(day) / 10 * 10, 1, 1);
            case CENTURY -> Dates.day((Dates.year(day) - 1) / 100 * 100 + 1, 1, 1);
            case MILLENNIUM -> Dates.day((Dates.year(day) - 1) / 1000 * 1000 + 1, 1, 1);
            default -> day;
        };
    }
}
