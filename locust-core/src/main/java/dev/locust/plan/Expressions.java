package dev.locust.plan;

import dev.locust.plan.Expression.ColumnRef;
import dev.locust.type.Field;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Questions about expressions, and changes to them. None looks into a subquery's plan. */
public final class Expressions {
    private Expressions() {}

    /** A reference to each of the fields. */
    public static List<Expression> columns(List<Field> fields) {
        return IntStream.range(0, fields.size())
                .<Expression>mapToObj(index -> column(fields, index))
                .toList();
    }

    public static ColumnRef column(List<Field> fields, int index) {
        return new ColumnRef(index, fields.get(index).type());
    }

    public static BitSet columnsOf(Expression expression) {
        BitSet columns = new BitSet();
        addColumns(expression, columns);
        return columns;
    }

    /** Adds the columns that the expression reads to a set. */
    public static void addColumns(Expression expression, BitSet columns) {
        if (expression instanceof ColumnRef column) {
            columns.set(column.index());
        }
        for (Expression child : expression.children()) {
            addColumns(child, columns);
        }
    }

    /** Whether all its columns, if it has any, lie from {@code from} up to {@code to}. */
    public static boolean readsOnly(Expression expression, int from, int to) {
        BitSet columns = columnsOf(expression);
        return columns.isEmpty() || (columns.nextSetBit(0) >= from && columns.length() <= to);
    }

    public static Expression replaceColumns(Expression expression, Function<ColumnRef, Expression> replacement) {
        return expression instanceof ColumnRef column
                ? replacement.apply(column)
                : expression.map(child -> replaceColumns(child, replacement));
    }

    public static Expression renumber(Expression expression, IntUnaryOperator newIndex) {
        return replaceColumns(expression, column -> new ColumnRef(newIndex.applyAsInt(column.index()), column.type()));
    }

    public static Expression shift(Expression expression, int distance) {
        return renumber(expression, index -> index + distance);
    }

    /** Whether the expression, or any part of it, is of this kind. */
    public static boolean contains(Expression expression, Class<? extends Expression> kind) {
        for (Expression child : expression.children()) {
            if (contains(child, kind)) {
                return true;
            }
        }
        return kind.isInstance(expression);
    }

    /** Whether some row might make the expression raise an error, whatever the data. */
    public static boolean canFail(Expression expression) {
        for (Expression child : expression.children()) {
            if (canFail(child)) {
                return true;
            }
        }
        return expression instanceof Expression.Arithmetic
                || expression instanceof Expression.Subquery
                || (expression instanceof Expression.Call call
                        && call.function().canFail());
    }

    /** The conditions that a row must all meet for this one to be true, in their order. */
    public static List<Expression> terms(Expression condition) {
        List<Expression> terms = new ArrayList<>();
        addTerms(condition, terms);
        return terms;
    }

    private static void addTerms(Expression condition, List<Expression> terms) {
        if (condition instanceof Expression.And and) {
            and.terms().forEach(term -> addTerms(term, terms));
        } else if (!condition.equals(Expression.Constant.TRUE)) {
            terms.add(condition);
        }
    }

    public static Expression allOf(List<Expression> terms) {
        return terms.isEmpty()
                ? Expression.Constant.TRUE
                : terms.size() == 1 ? terms.getFirst() : new Expression.And(List.copyOf(terms));
    }

    public static Expression anyOf(List<Expression> terms) {
        return terms.isEmpty()
                ? Expression.Constant.FALSE
                : terms.size() == 1 ? terms.getFirst() : new Expression.Or(List.copyOf(terms));
    }

    public static Expression isNotNull(Expression operand) {
        return new Expression.Not(new Expression.IsNull(operand));
    }

    /** The value for the rows that meet the conditions. For the others it is NULL, and is not computed. */
    public static Expression orNull(List<Expression> conditions, Expression value) {
        return new Expression.Case(
                List.of(new Expression.When(allOf(conditions), value)), new Expression.Constant(null, value.type()));
    }
}
