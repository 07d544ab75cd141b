package dev.locust.random;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;

/** The windows of one query. Locust gets some of them, or their first parts, by name; DuckDB gets all spelled out. */
final class WindowNames {
    private final Map<String, String> namesByDefinition = new LinkedHashMap<>();
    private final Dice dice;

    WindowNames(Dice dice) {
        this.dice = dice;
    }

    Sql over(Sql partition, Sql order, String frame) {
        String window = perhapsNamed(perhapsNamed(partition.locust()) + order.locust()) + frame;
        return new Sql(
                dice.oneIn(4) ? " OVER " + nameOf(window) : " OVER (" + window + ")",
                " OVER (" + partition.duck() + order.duck() + frame + ")");
    }

    /** The WINDOW clause for all calls so far. */
    Sql clause() {
        StringJoiner clause = new StringJoiner(", ", " WINDOW ", "").setEmptyValue("");
        namesByDefinition.forEach((definition, name) -> clause.add(name + " AS (" + definition + ")"));
        return new Sql(clause.toString(), "");
    }

    private String perhapsNamed(String definition) {
        return dice.oneIn(4) ? nameOf(definition) : definition;
    }

    private String nameOf(String definition) {
        return namesByDefinition.computeIfAbsent(definition, _ -> "w" + namesByDefinition.size());
    }
}
