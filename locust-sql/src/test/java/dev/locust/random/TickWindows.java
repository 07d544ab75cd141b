package dev.locust.random;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Supplier;

/** Compares window functions over {@link RandomTicks}, whose times suit every kind of frame. */
final class TickWindows {
    private static final List<String> PARTITIONS =
            List.of("", "PARTITION BY sym", "PARTITION BY sym", "PARTITION BY venue, sym", "PARTITION BY size % 3");
    private static final List<String> AGGREGATES = List.of(
            "count(*)",
            "count(size)",
            "min(price)",
            "max(price)",
            "min(ts)",
            "max(note)",
            "sum(size)",
            "sum(cost)",
            "sum(price)",
            "avg(price)",
            "avg(size)",
            "var_pop(size)",
            "bool_or(size > 28)",
            "median(price)",
            "count(DISTINCT size)",
            "max(cost) FILTER (WHERE venue = 1)");
    /** These need an order without ties. */
    private static final List<String> PLACES =
            List.of("first_value(note)", "last_value(price)", "nth_value(size, 3)", "last_value(size IGNORE NULLS)");

    private static final List<String> NEIGHBOURS = List.of(
            "row_number()",
            "ntile(7)",
            "lag(price)",
            "lead(note, 3, 'none')",
            "lag(size, lapse, -id)",
            "lag(size IGNORE NULLS)");
    private static final List<String> RANKS = List.of("rank()", "dense_rank()", "percent_rank()", "cume_dist()");

    private TickWindows() {}

    static void play(Trial trial) throws IOException, SQLException {
        Dice dice = trial.dice();
        RandomTicks ticks = new RandomTicks(trial, trial.rows(), 0);
        while (trial.wantsMore()) {
            List<String> calls = dice.some(1, 3, () -> call(dice));
            String sql = "SELECT id, sym, %s FROM t%s%s"
                    .formatted(
                            String.join(", ", calls),
                            dice.oneOf("", "", " WHERE size > 2"),
                            dice.oneIn(4) ? qualify(dice) : "");
            ticks.compare(sql, sql, 2, 2 + calls.size());
        }
    }

    private static String qualify(Dice dice) {
        return " QUALIFY row_number() OVER (%s ORDER BY %s, id) %s"
                .formatted(dice.pick(PARTITIONS), order(dice, dice.oneOf("ts", "price")), dice.oneOf("= 1", "<= 2"));
    }

    private static String call(Dice dice) {
        String partition = dice.pick(PARTITIONS);
        String tied = order(dice, dice.oneOf("ts", "n", "price", "note"));
        return switch (dice.below(8)) {
            case 0 -> "%s OVER (%s ORDER BY %s)".formatted(dice.pick(RANKS), partition, tied);
            case 1 -> "%s OVER (%s ORDER BY %s, id)".formatted(dice.pick(NEIGHBOURS), partition, tied);
            case 2 -> "%s OVER (%s%s)".formatted(dice.pick(AGGREGATES), partition, dice.oneOf("", " ORDER BY " + tied));
            case 3, 4 ->
                "%s OVER (%s ORDER BY %s, id ROWS %s)"
                        .formatted(
                                dice.pick(dice.oneIn(3) ? PLACES : AGGREGATES),
                                partition,
                                tied,
                                frame(dice, "%s", true));
            case 5 ->
                "%s OVER (%s ORDER BY %s GROUPS %s)"
                        .formatted(dice.pick(AGGREGATES), partition, tied, frame(dice, "%s", false));
            default -> {
                String key = dice.oneOf("ts", "n", "price", "cost");
                String frame = frame(dice, key.equals("ts") ? "INTERVAL '%s seconds'" : "%s", false);
                yield "%s OVER (%s ORDER BY %s RANGE %s)"
                        .formatted(dice.pick(AGGREGATES), partition, order(dice, key), frame);
            }
        };
    }

    private static String order(Dice dice, String key) {
        return key + dice.oneOf("", "", " DESC") + dice.oneOf("", "", " NULLS FIRST");
    }

    static String frame(Dice dice, String offset, boolean mayVary) {
        Supplier<String> distance =
                () -> mayVary && dice.oneIn(5) ? "lapse" : offset.formatted(dice.oneOf(0, 1, 3, 20, 100, 2_000));
        List<Supplier<String>> bounds = List.of(
                () -> "UNBOUNDED PRECEDING",
                () -> distance.get() + " PRECEDING",
                () -> "CURRENT ROW",
                () -> distance.get() + " FOLLOWING",
                () -> "UNBOUNDED FOLLOWING");
        int start = dice.oneOf(0, 1, 1, 1, 2, 3);
        int end = (int) dice.between(Math.max(1, start), 4);
        if (end == 2 && dice.oneIn(2)) {
            return bounds.get(start).get() + dice.oneOf("", " EXCLUDE NO OTHERS");
        }
        return "BETWEEN " + bounds.get(start).get() + " AND " + bounds.get(end).get();
    }
}
