package dev.locust.ast;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.type.SqlText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes the lines of {@link AstPrinter} for queries and their expressions. */
final class QueryPrinter {
    /** The parser bounds each expression, but not one together with those of its subqueries. */
    private static final int MAX_INDENT = 8 * Limits.MAX_NESTING;

    private final List<String> lines = new ArrayList<>();

    List<String> lines() {
        return List.copyOf(lines);
    }

    void query(Query query, int depth) {
        line(depth, "Query");
        int inner = depth + 1;
        for (Query.With with : query.with()) {
            line(inner, "With " + with.name().text() + names(with.columns()));
            query(with.query(), inner + 1);
        }
        switch (query.body()) {
            case Query.SetOperations chain -> {
                query(chain.first(), inner);
                for (Query.SetStep step : chain.steps()) {
                    line(inner, step.operator() + (step.all() ? " ALL" : ""));
                    query(step.operand(), inner + 1);
                }
            }
            case Query.Select select -> select(select, inner);
            case Query.Values values -> {
                line(inner, "Values");
                values.rows().forEach(row -> clause("Row", row.values(), inner + 1));
            }
        }
        if (!query.orderBy().isEmpty()) {
            line(inner, "OrderBy");
            query.orderBy().forEach(item -> sortItem(item, inner + 1));
        }
        clause("Limit", query.limit(), inner);
        clause("Offset", query.offset(), inner);
    }

    private void select(Query.Select select, int depth) {
        line(depth, select.distinct() ? "Select DISTINCT" : "Select");
        select.items().forEach(item -> selectItem(item, depth + 1));
        clause("DistinctOn", select.distinctOn(), depth);
        if (select.from() != null) {
            line(depth, "From");
            relation(select.from(), depth + 1);
            select.windowJoins().forEach(join -> windowJoin(join, depth + 1));
        }
        clause("Where", select.where(), depth);
        if (select.groupByAll()) {
            line(depth, "GroupBy ALL");
        }
        groupItems("GroupBy", select.groupBy(), depth);
        if (select.fill() != null) {
            fill(select.fill(), depth);
        }
        clause("Having", select.having(), depth);
        select.windows().forEach(named -> window("Window " + named.name().text(), named.window(), depth));
        clause("Qualify", select.qualify(), depth);
    }

    private void fill(Query.Fill fill, int depth) {
        line(depth, "Fill");
        for (Query.FillItem item : fill.items()) {
            if (item.value() == null) {
                line(depth + 1, item.method().name());
            } else {
                expression(item.value(), depth + 1);
            }
        }
        clause("From", fill.from(), depth + 1);
        clause("To", fill.to(), depth + 1);
    }

    private void window(String label, Window window, int depth) {
        line(depth, label + (window.base() == null ? "" : " (" + window.base().text() + ")"));
        clause("PartitionBy", window.partitionBy(), depth + 1);
        if (!window.orderBy().isEmpty()) {
            line(depth + 1, "OrderBy");
            window.orderBy().forEach(item -> sortItem(item, depth + 2));
        }
        if (window.frame() != null) {
            frame(window.frame(), depth + 1);
        }
    }

    private void frame(Window.Frame frame, int depth) {
        line(depth, "Frame " + frame.unit());
        for (Window.Bound bound : List.of(frame.start(), frame.end())) {
            line(depth + 1, (bound.isUnbounded() ? "UNBOUNDED " : "") + bound.side());
            if (bound.offset() != null) {
                expression(bound.offset(), depth + 2);
            }
        }
    }

    private void windowJoin(Relation.WindowJoin join, int depth) {
        line(depth, "WindowJoin" + using(join.using()) + (join.includesPrevailing() ? " INCLUDE PREVAILING" : ""));
        relation(join.right(), depth + 1);
        clause("On", join.on(), depth + 1);
        clause("Times", join.times(), depth + 1);
        frame(join.range(), depth + 1);
    }

    private static String using(List<Identifier> columns) {
        return columns.isEmpty() ? "" : " USING" + names(columns);
    }

    private void groupItems(String label, List<? extends Query.GroupItem> items, int depth) {
        if (!items.isEmpty()) {
            line(depth, label);
        }
        int inner = depth + 1;
        for (Query.GroupItem item : items) {
            switch (item) {
                case Query.Keys one
                when one.keys().size() == 1 -> expression(one.keys().getFirst(), inner);
                case Query.Keys keys -> {
                    line(inner, "Keys");
                    keys.keys().forEach(key -> expression(key, inner + 1));
                }
                case Query.Rollup rollup -> groupItems("Rollup", rollup.levels(), inner);
                case Query.Cube cube -> groupItems("Cube", cube.dimensions(), inner);
                case Query.GroupingSets sets -> groupItems("GroupingSets", sets.sets(), inner);
            }
        }
    }

    private void selectItem(Query.SelectItem item, int depth) {
        switch (item) {
            case Query.AllColumns all ->
                line(
                        depth,
                        "AllColumns"
                                + (all.table() == null ? "" : " " + all.table().text()));
            case Query.SingleColumn column -> {
                if (column.alias() == null) {
                    expression(column.expression(), depth);
                } else {
                    clause("Alias " + column.alias().text(), column.expression(), depth);
                }
            }
        }
    }

    void relation(Relation relation, int depth) {
        Relation.Alias alias = relation.alias();
        String suffix = alias == null ? "" : " AS " + alias.name().text() + names(alias.columns());
        switch (relation) {
            case Relation.TableName table -> line(depth, "Table " + table.name().text() + suffix);
            case Relation.InSchema table ->
                line(
                        depth,
                        "Table " + table.schema().text() + "." + table.name().text() + suffix);
            case Relation.Subquery subquery -> {
                line(depth, "Subquery" + suffix);
                query(subquery.query(), depth + 1);
            }
            case Relation.Joins joins -> {
                line(depth, "Joins" + suffix);
                relation(joins.first(), depth + 1);
                for (Relation.Join join : joins.steps()) {
                    line(
                            depth + 1,
                            "Join " + (join.natural() ? "NATURAL " : join.asOf() != null ? "ASOF " : "") + join.kind()
                                    + using(join.using()));
                    relation(join.right(), depth + 2);
                    clause("On", join.on(), depth + 2);
                    clause("Tolerance", join.asOf() == null ? null : join.asOf().tolerance(), depth + 2);
                }
            }
            case Relation.Hop hop -> {
                line(depth, (hop.slide() == null ? "Tumble" : "Hop") + suffix);
                relation(hop.source(), depth + 1);
                clause("Time", hop.time(), depth + 1);
                clause("Slide", hop.slide(), depth + 1);
                clause("Size", hop.size(), depth + 1);
            }
            case Relation.Function function -> {
                line(depth, "Function " + function.name().text() + suffix);
                arguments(function.arguments(), depth + 1);
            }
        }
    }

    void arguments(List<Argument> arguments, int depth) {
        for (Argument argument : arguments) {
            line(
                    depth,
                    "Argument"
                            + (argument.name() == null
                                    ? ""
                                    : " " + argument.name().text()) + names(argument.keys()));
            argument.values().forEach(value -> expression(value, depth + 1));
        }
    }

    private void sortItem(Query.SortItem item, int depth) {
        String order =
                (item.descending() ? "Descending" : "Ascending") + (item.nullsFirst() ? " NULLS FIRST" : " NULLS LAST");
        if (item.expression() == null) {
            line(depth, order);
            line(depth + 1, "AllColumns");
        } else {
            clause(order, item.expression(), depth);
        }
    }

    private void expression(AstExpression expression, int depth) {
        if (depth > MAX_INDENT) {
            throw new LocustException(
                            ErrorCode.STATEMENT_TOO_COMPLEX,
                            String.format(
                                    Locale.ROOT,
                                    "the syntax tree is too deep to print: the limit is %,d levels",
                                    MAX_INDENT))
                    .at(expression.position());
        }
        line(depth, label(expression));
        int inner = depth + 1;
        switch (expression) {
            case AstExpression.Case choice -> {
                clause("Operand", choice.operand(), inner);
                for (AstExpression.When branch : choice.branches()) {
                    clause("When", branch.condition(), inner);
                    clause("Then", branch.result(), inner);
                }
                clause("Else", choice.otherwise(), inner);
            }
            case AstExpression.Call call -> {
                for (AstExpression argument : call.arguments()) {
                    expression(argument, inner);
                }
                if (!call.orderBy().isEmpty()) {
                    line(inner, call.withinGroup() ? "WithinGroup" : "OrderBy");
                    call.orderBy().forEach(item -> sortItem(item, inner + 1));
                }
                clause("Filter", call.filter(), inner);
            }
            case AstExpression.Over over -> {
                expression(over.call(), inner);
                window("Window", over.window(), inner);
            }
            case AstExpression.Subquery subquery -> query(subquery.query(), inner);
            case AstExpression.ArrayQuery array -> query(array.query(), inner);
            case AstExpression.Exists exists -> query(exists.query(), inner);
            case AstExpression.Quantified quantified -> {
                expression(quantified.operand(), inner);
                query(quantified.query(), inner);
            }
            default -> {
                for (AstExpression child : expression.children()) {
                    expression(child, inner);
                }
            }
        }
    }

    private static String label(AstExpression expression) {
        return switch (expression) {
            case AstExpression.Name e ->
                e.parts().stream()
                        .map(part -> part.quoted() ? SqlText.name(part.text()) : part.text())
                        .collect(Collectors.joining(".", "Name ", ""));
            case AstExpression.NumberLiteral e -> "Number " + e.text();
            case AstExpression.StringLiteral e -> "String " + SqlText.literal(e.value());
            case AstExpression.BooleanLiteral e -> "Boolean " + e.value();
            case AstExpression.NullLiteral _ -> "Null";
            case AstExpression.Parameter e -> "Parameter $" + e.number();
            case AstExpression.Signed e -> e.negative() ? "Signed -" : "Signed +";
            case AstExpression.Arithmetic e -> "Arithmetic " + e.operator().symbol();
            case AstExpression.Concatenation _ -> "Concatenation";
            case AstExpression.Comparison e -> "Comparison " + e.operator().symbol();
            case AstExpression.And _ -> "And";
            case AstExpression.Or _ -> "Or";
            case AstExpression.Not _ -> "Not";
            case AstExpression.Is e -> "Is " + e.test();
            case AstExpression.IsDistinct _ -> "IsDistinct";
            case AstExpression.Between _ -> "Between";
            case AstExpression.InList _ -> "InList";
            case AstExpression.Like e -> e.ignoreCase() ? "ILike" : "Like";
            case AstExpression.Case _ -> "Case";
            case AstExpression.Cast e -> (e.isTry() ? "TryCast " : "Cast ") + e.type();
            case AstExpression.Over e -> e.ignoresNulls() ? "Over IGNORE NULLS" : "Over";
            case AstExpression.Row _ -> "Row";
            case AstExpression.Subquery _ -> "Subquery";
            case AstExpression.Exists _ -> "Exists";
            case AstExpression.ArrayOf _, AstExpression.ArrayQuery _ -> "Array";
            case AstExpression.ArrayCast e -> "Cast " + e.element() + "[]";
            case AstExpression.ObjectCast e -> "Cast " + e.type();
            case AstExpression.Subscript _ -> "Subscript";
            case AstExpression.FieldOf e -> "Field " + e.field().text();
            case AstExpression.AnyElement e -> "Comparison " + e.operator().symbol() + (e.all() ? " ALL" : " ANY");
            case AstExpression.Quantified e -> "Comparison " + e.operator().symbol() + (e.all() ? " ALL" : " ANY");
            case AstExpression.Call e ->
                "Call " + e.name().text() + (e.star() ? " *" : e.distinct() ? " DISTINCT" : "");
        };
    }

    void clause(String label, @Nullable AstExpression expression, int depth) {
        clause(label, expression == null ? List.of() : List.of(expression), depth);
    }

    void clause(String label, List<AstExpression> expressions, int depth) {
        if (!expressions.isEmpty()) {
            line(depth, label);
        }
        for (AstExpression expression : expressions) {
            expression(expression, depth + 1);
        }
    }

    void line(int depth, String text) {
        lines.add("  ".repeat(depth) + text);
    }

    static String names(List<Identifier> names) {
        return names.isEmpty() ? "" : names.stream().map(Identifier::text).collect(Collectors.joining(", ", " (", ")"));
    }
}
