package dev.locust.exec.report;

import dev.locust.plan.AggregateCall;
import dev.locust.plan.Plan;
import dev.locust.plan.SortKey;
import dev.locust.type.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Prints a logical plan as a tree, with each operation above its input. */
public final class PlanPrinter {
    private PlanPrinter() {}

    public static List<String> print(Plan root) {
        List<String> lines = new ArrayList<>();
        for (Plan plan = root; plan != null; plan = inputOf(plan)) {
            lines.add("  ".repeat(lines.size()) + describe(plan));
        }
        return lines;
    }

    private static @Nullable Plan inputOf(Plan plan) {
        return plan.inputs().isEmpty() ? null : plan.inputs().getFirst();
    }

    private static String describe(Plan plan) {
        Plan input = inputOf(plan);
        ExpressionPrinter printer = new ExpressionPrinter(
                column -> Objects.requireNonNull(input).fields().get(column).name());
        return switch (plan) {
            case Plan.Scan scan ->
                String.format(
                        Locale.ROOT,
                        "Scan %s (%s), %,d rows",
                        scan.table().name(),
                        ExpressionPrinter.join(plan.fields(), ", ", Field::name),
                        scan.table().rowCount());
            case Plan.ReadFiles files ->
                "Read " + files.name() + " (" + ExpressionPrinter.join(plan.fields(), ", ", Field::name) + ")";
            case Plan.Values values ->
                "Values, " + values.rows().rowCount() + (values.rows().rowCount() == 1 ? " row" : " rows");
            case Plan.Filter filter -> "Filter " + printer.print(filter.condition());
            case Plan.Project project -> "Project " + printer.list(project.expressions());
            case Plan.Aggregate aggregate -> {
                String calls = ExpressionPrinter.join(aggregate.aggregates(), ", ", call -> describe(call, printer));
                yield aggregate.keys().isEmpty()
                        ? "Aggregate " + calls
                        : "Group by " + printer.list(aggregate.keys()) + (calls.isEmpty() ? "" : ": " + calls);
            }
            case Plan.Sort sort -> "Sort by " + describe(sort.keys(), plan);
            case Plan.TopN top -> "Top " + top.count() + " by " + describe(top.keys(), plan);
            case Plan.Limit limit ->
                "Limit " + (limit.count() == Long.MAX_VALUE ? "all" : limit.count())
                        + (limit.offset() == 0 ? "" : " after " + limit.offset());
        };
    }

    private static String describe(AggregateCall call, ExpressionPrinter printer) {
        String arguments = call.arguments().isEmpty() ? "*" : printer.list(call.arguments());
        String text = call.function().name() + "(" + (call.distinct() ? "DISTINCT " : "") + arguments + ")";
        return call.filter() == null ? text : text + " FILTER (WHERE " + printer.print(call.filter()) + ")";
    }

    private static String describe(List<SortKey> keys, Plan plan) {
        return ExpressionPrinter.join(
                keys,
                ", ",
                key -> plan.fields().get(key.column()).name()
                        + (key.descending() ? " DESC" : "")
                        + (key.nullsFirst() == key.descending()
                                ? ""
                                : key.nullsFirst() ? " NULLS FIRST" : " NULLS LAST"));
    }
}
