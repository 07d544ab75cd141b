package dev.locust.function.time;

import dev.locust.batch.LongVector;
import dev.locust.batch.Selection;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.function.Ranges;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Dates;
import dev.locust.type.Range;
import dev.locust.type.Type;
import dev.locust.type.ValueText;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * From UTC to a zone's wall time, with the arguments (zone, time); or back, with (time, zone).
 *
 * @param isFixed whether the zone is a constant, known to exist
 */
record ChangeZone(Type type, boolean toUtc, boolean isFixed) implements ScalarFunction {
    @Override
    public String name() {
        return toUtc ? "to_utc" : "timezone";
    }

    @Override
    public boolean canFail() {
        return true;
    }

    @Override
    public boolean canFail(List<Range> arguments) {
        return range(arguments).equals(Ranges.all(type));
    }

    /** No offset is as long as a day. */
    @Override
    public Range range(List<Range> arguments) {
        Range times = arguments.get(toUtc ? 0 : 1);
        long day = Ticks.perDay(type);
        return isFixed
                        && times.min() > type.range().min() + day
                        && times.max() < type.range().max() - day
                ? Ranges.between(times.min() - day, times.max() + day)
                : Ranges.all(type);
    }

    @Override
    public Evaluator newEvaluator() {
        return new Converter(this);
    }

    private static final class Converter implements Evaluator {
        private static final int MAX_KEPT = 1_000;

        private final ChangeZone function;
        private final Range limits;
        private final long ticksPerSecond;

        /** The names that rows have given, in the order of their bytes, and their zones. */
        private final List<byte[]> names = new ArrayList<>();

        private final List<ZoneTable> zones = new ArrayList<>();

        Converter(ChangeZone function) {
            this.function = function;
            this.limits = function.type.range();
            this.ticksPerSecond = Ticks.perDay(function.type) / Dates.SECONDS_PER_DAY;
        }

        @Override
        public void evaluate(Vector[] arguments, Selection rows, Vector out) {
            boolean toUtc = function.toUtc;
            long[] times = ((LongVector) arguments[toUtc ? 0 : 1]).values();
            long[] results = ((LongVector) out).values();
            int[] positions = rows.positions();
            ZoneTable zone = null;
            int period = 0;
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                if (zone == null || !function.isFixed) {
                    zone = zoneAt((TextVector) arguments[toUtc ? 1 : 0], row);
                    period = 0;
                }
                period = zone.period(Math.floorDiv(times[row], ticksPerSecond), toUtc, period);
                long shift = zone.offsetSeconds(period) * (toUtc ? -ticksPerSecond : ticksPerSecond);
                if (shift < 0 ? times[row] < limits.min() - shift : times[row] > limits.max() - shift) {
                    throw ValueText.outOfRange(
                            ValueText.format(function.type, times[row]) + " in another time zone", function.type);
                }
                results[row] = times[row] + shift;
            }
        }

        private ZoneTable zoneAt(TextVector texts, int row) {
            if (names.size() == MAX_KEPT) {
                names.clear();
                zones.clear();
            }
            int low = 0;
            int high = names.size();
            while (low < high) {
                int middle = (low + high) >>> 1;
                byte[] name = names.get(middle);
                int order = Arrays.compare(name, 0, name.length, texts.bytes(), texts.starts()[row], texts.end(row));
                if (order == 0) {
                    return zones.get(middle);
                }
                low = order < 0 ? middle + 1 : low;
                high = order < 0 ? high : middle;
            }
            byte[] name = Arrays.copyOfRange(texts.bytes(), texts.starts()[row], texts.end(row));
            zones.add(low, ZoneTable.named(new String(name, StandardCharsets.UTF_8)));
            names.add(low, name);
            return zones.get(low);
        }
    }
}
