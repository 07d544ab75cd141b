package dev.locust.exec.report;

import dev.locust.compile.program.Literal;
import dev.locust.compile.range.Frame;
import dev.locust.compile.range.Term;
import dev.locust.plan.Equality;
import dev.locust.plan.Expression;
import dev.locust.type.Field;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Prints bound expressions over the given input columns, much as SQL. Long lists are cut short. */
public record ExpressionPrinter(IntFunction<String> columnNames) {
    private static final int MAX_ITEMS = 20;
    private static final int MAX_LABEL_CHARS = 60;

    /** Prints a term over a pipeline's source. A computed column is named by its place, as its text could be huge. */
    static String print(Term term, List<Field> source) {
        return new ExpressionPrinter(column -> nameOf(term.frame(), column, source)).print(term.expression());
    }

    private static String nameOf(Frame frame, int column, List<Field> source) {
        Term definition = frame.definition(column);
        if (definition == null) {
            return source.get(column).name();
        }
        return definition.expression() instanceof Expression.ColumnRef input
                ? nameOf(definition.frame(), input.index(), source)
                : "column " + (column + 1);
    }

    public static ExpressionPrinter over(List<Field> fields) {
        return new ExpressionPrinter(column -> fields.get(column).name());
    }

    /** A name for a computed column. It is cut short, as names made of names could grow without bound. */
    public String label(Expression expression) {
        String text = print(expression);
        return text.length() <= MAX_LABEL_CHARS ? text : text.substring(0, MAX_LABEL_CHARS) + "...";
    }

    public String print(Expression expression) {
        return switch (expression) {
            case Expression.ColumnRef column -> columnNames.apply(column.index());
            case Expression.Constant constant -> new Literal(constant.type(), constant.value()).toString();
            case Expression.Arithmetic e ->
                operand(e.left()) + " " + e.operator().symbol() + " " + operand(e.right());
            case Expression.Comparison e ->
                operand(e.left()) + " " + e.operator().symbol() + " " + operand(e.right());
            case Expression.And and -> join(and.terms(), " AND ", this::term);
            case Expression.Or or -> {
                Equality equality = Equality.of(or);
                yield equality == null
                        ? join(or.terms(), " OR ", this::term)
                        : operand(equality.left()) + " IS NOT DISTINCT FROM " + operand(equality.right());
            }
            case Expression.Nested _ -> "(subquery)";
            case Expression.Not not -> "NOT " + operand(not.operand());
            case Expression.IsNull test -> operand(test.operand()) + " IS NULL";
            case Expression.In in ->
                operand(in.operand()) + " IN ("
                        + join(
                                in.values(),
                                ", ",
                                value -> new Literal(in.operand().type(), value).toString()) + ")";
            case Expression.Case choice ->
                "CASE "
                        + join(
                                choice.branches(),
                                " ",
                                branch -> "WHEN " + print(branch.condition()) + " THEN " + print(branch.result()))
                        + " ELSE " + print(choice.otherwise()) + " END";
            case Expression.Coalesce coalesce -> "coalesce(" + list(coalesce.operands()) + ")";
            case Expression.Call call -> call.function().name() + "(" + list(call.arguments()) + ")";
        };
    }

    public String list(List<Expression> expressions) {
        return join(expressions, ", ", this::print);
    }

    private String operand(Expression expression) {
        boolean infix = expression instanceof Expression.Arithmetic || expression instanceof Expression.Condition;
        return infix ? "(" + print(expression) + ")" : print(expression);
    }

    private String term(Expression expression) {
        return expression instanceof Expression.And || expression instanceof Expression.Or
                ? operand(expression)
                : print(expression);
    }

    static <T> String join(List<T> items, String separator, Function<T, String> text) {
        String rest = items.size() > MAX_ITEMS ? separator + "... " + (items.size() - MAX_ITEMS) + " more" : "";
        return items.stream().limit(MAX_ITEMS).map(text).collect(Collectors.joining(separator)) + rest;
    }
}
