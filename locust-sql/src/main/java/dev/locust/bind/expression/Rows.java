package dev.locust.bind.expression;

import dev.locust.ast.AstExpression;
import dev.locust.bind.typing.Comparisons;
import dev.locust.bind.typing.Operand;
import dev.locust.bind.typing.Repetition;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.error.Position;
import dev.locust.plan.ComparisonOperator;
import dev.locust.plan.Expression;
import dev.locust.plan.Expressions;
import java.util.ArrayList;
import java.util.List;

/** Comparisons of rows such as {@code (a, b)}. A row is no value, so it can stand nowhere else. */
final class Rows {
    private Rows() {}

    /** The values of a row. Anything else counts as a row of one. */
    static List<Operand> bind(AstExpression node, ExpressionBinder binder) {
        List<Operand> values = new ArrayList<>();
        for (AstExpression value : node instanceof AstExpression.Row row ? row.values() : List.of(node)) {
            values.add(binder.bind(value));
        }
        return values;
    }

    static Expression in(AstExpression.InList node, ExpressionBinder binder) {
        Repetition repetition = binder.names().context().repetition();
        List<Operand> tested = bind(node.operand(), binder);
        tested.forEach(value -> repetition.charge(value, node.values().size() - 1));
        List<Expression> terms = new ArrayList<>();
        for (AstExpression row : node.values()) {
            terms.add(compare(ComparisonOperator.EQUAL, tested, bind(row, binder), row.position(), repetition));
        }
        return Expressions.anyOf(terms);
    }

    static Expression compare(
            ComparisonOperator operator, List<Operand> left, List<Operand> right, Position at, Repetition repetition) {
        checkSameSize(left, right, at);
        if (left.size() > 1 && operator != ComparisonOperator.EQUAL && operator != ComparisonOperator.NOT_EQUAL) {
            return order(operator, left, right, at, repetition);
        }
        List<Expression> terms = new ArrayList<>();
        for (int index = 0; index < left.size(); index++) {
            terms.add(Comparisons.compare(operator, left.get(index), right.get(index), at, repetition));
        }
        return operator == ComparisonOperator.EQUAL ? Expressions.allOf(terms) : Expressions.anyOf(terms);
    }

    /** The first pair that is not known to be equal decides, or else the last. */
    private static Expression order(
            ComparisonOperator operator, List<Operand> left, List<Operand> right, Position at, Repetition repetition) {
        List<Expression.When> branches = new ArrayList<>();
        for (int index = 0; index < left.size() - 1; index++) {
            Operand first = left.get(index);
            Operand second = right.get(index);
            repetition.charge(first, 1);
            repetition.charge(second, 1);
            Expression differs = Comparisons.compare(ComparisonOperator.NOT_EQUAL, first, second, at, repetition);
            branches.add(new Expression.When(
                    new Expression.Coalesce(List.of(differs, Expression.Constant.TRUE)),
                    Comparisons.compare(operator, first, second, at, repetition)));
        }
        return new Expression.Case(
                List.copyOf(branches), Comparisons.compare(operator, left.getLast(), right.getLast(), at, repetition));
    }

    static void checkSameSize(List<Operand> left, List<Operand> right, Position at) {
        if (left.size() != right.size()) {
            throw new LocustException(
                            ErrorCode.SYNTAX_ERROR,
                            "cannot compare a row of " + left.size() + " with a row of " + right.size())
                    .at(at);
        }
    }

    static LocustException misplaced() {
        return new LocustException(ErrorCode.FEATURE_NOT_SUPPORTED, "a row of several values is not supported here")
                .withHint("A row can only be compared with another row, or stand before IN, ANY or ALL.");
    }
}
