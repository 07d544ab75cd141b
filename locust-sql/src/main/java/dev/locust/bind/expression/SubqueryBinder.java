package dev.locust.bind.expression;

import dev.locust.ast.AstExpression;
import dev.locust.ast.Query;
import dev.locust.bind.scope.BoundQuery;
import dev.locust.bind.scope.Complexity;
import dev.locust.bind.scope.Context;
import dev.locust.bind.scope.Correlation;
import dev.locust.bind.typing.Operand;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.plan.ComparisonOperator;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.Subquery;
import dev.locust.plan.Plan;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.List;

/** Binds one subquery of an expression. The optimizer turns it into joins. */
final class SubqueryBinder {
    private final ExpressionBinder clause;
    private final Correlation correlation;
    private final Context context;

    SubqueryBinder(ExpressionBinder clause) {
        this.clause = clause;
        Names names = clause.names();
        correlation = new Correlation(names.scope(), names.context().outer(), clause::bind);
        context = names.context().inside(correlation);
    }

    static boolean occursIn(AstExpression node) {
        for (AstExpression child : node.children()) {
            if (occursIn(child)) {
                return true;
            }
        }
        return node instanceof AstExpression.Subquery
                || node instanceof AstExpression.ArrayQuery
                || node instanceof AstExpression.Exists
                || node instanceof AstExpression.Quantified;
    }

    Expression scalar(AstExpression.Subquery node) {
        Plan plan = context.bind(node.query());
        checkWidth(plan, 1, node.query());
        return subquery(Subquery.Use.SCALAR, plan);
    }

    Expression exists(AstExpression.Exists node) {
        return subquery(Subquery.Use.EXISTS, context.bind(node.query()));
    }

    /** ALL holds unless the opposite comparison holds for ANY row. */
    Expression quantified(AstExpression.Quantified node) {
        List<Operand> values = new ArrayList<>();
        for (Operand value : Rows.bind(node.operand(), clause)) {
            Operand folded = value.folded();
            values.add(
                    folded.expression() instanceof Expression.Constant
                            ? folded
                            : new Operand(correlation.pass(value.expression()), value.position()));
        }
        BoundQuery rows = context.bindOpen(node.query(), List.of());
        checkWidth(rows.plan(), values.size(), node.query());
        ComparisonOperator operator = node.all() ? opposite(node.operator()) : node.operator();
        Expression truth = Rows.compare(operator, values, rows.columns(), node.position(), context.repetition());
        Plan truths = new Plan.Project(rows.plan(), List.of(truth), List.of(new Field("matches", Type.BOOLEAN)));
        Expression any = subquery(Subquery.Use.ANY, truths);
        return node.all() ? new Expression.Not(any) : any;
    }

    /** Expressions are hashed and compared while the statement is bound, which recurses through the plan. */
    private Expression subquery(Subquery.Use use, Plan plan) {
        return new Subquery(use, Complexity.checkDepth(plan), correlation.arguments());
    }

    private static ComparisonOperator opposite(ComparisonOperator operator) {
        return switch (operator) {
            case EQUAL -> ComparisonOperator.NOT_EQUAL;
            case NOT_EQUAL -> ComparisonOperator.EQUAL;
            case LESS -> ComparisonOperator.GREATER_OR_EQUAL;
            case LESS_OR_EQUAL -> ComparisonOperator.GREATER;
            case GREATER -> ComparisonOperator.LESS_OR_EQUAL;
            case GREATER_OR_EQUAL -> ComparisonOperator.LESS;
        };
    }

    private static void checkWidth(Plan plan, int wanted, Query query) {
        int width = plan.fields().size();
        if (width != wanted) {
            throw new LocustException(
                            ErrorCode.SYNTAX_ERROR,
                            "this subquery must have " + (wanted == 1 ? "one column" : wanted + " columns") + ", not "
                                    + width)
                    .at(query.position());
        }
    }
}
