package dev.locust.compile;

import dev.locust.compile.expression.Entries;
import dev.locust.error.LocustException;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.And;
import dev.locust.plan.Expression.Case;
import dev.locust.plan.Expression.ColumnRef;
import dev.locust.plan.Expression.Constant;
import dev.locust.plan.Expression.Not;
import dev.locust.plan.Expression.Or;
import dev.locust.plan.Expression.When;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Computes the parts of an expression that use no column, on the engine's own operators. */
public final class ConstantFolder {
    private ConstantFolder() {}

    /** The stored form of an expression that has no column. Throws its error, if it has one. */
    public static @Nullable Object evaluate(Expression expression) {
        return expression instanceof Constant constant ? constant.value() : Entries.evaluate(expression);
    }

    /** An equivalent, simpler expression. A part that raises an error stays, since perhaps no row will reach it. */
    public static Expression fold(Expression original) {
        Expression expression = original.map(ConstantFolder::fold);
        return switch (expression) {
            case ColumnRef _, Constant _, Expression.Nested _ -> expression;
            case And and -> connect(and.terms(), true);
            case Or or -> connect(or.terms(), false);
            case Not(Not(Expression operand)) -> operand;
            case Case choice -> choose(choice);
            default ->
                expression.children().stream().allMatch(Constant.class::isInstance)
                        ? tryEvaluate(expression)
                        : expression;
        };
    }

    private static Expression tryEvaluate(Expression expression) {
        try {
            return new Constant(evaluate(expression), expression.type());
        } catch (LocustException e) {
            return expression;
        }
    }

    private static Expression connect(List<Expression> terms, boolean conjunction) {
        Constant neutral = conjunction ? Constant.TRUE : Constant.FALSE;
        Constant decisive = conjunction ? Constant.FALSE : Constant.TRUE;
        List<Expression> kept = new ArrayList<>();
        for (Expression term : terms) {
            if (term.equals(decisive)) {
                return decisive;
            } else if (conjunction ? term instanceof And : term instanceof Or) {
                kept.addAll(term.children());
            } else if (!term.equals(neutral)) {
                kept.add(term);
            }
        }
        if (kept.size() <= 1 || kept.stream().allMatch(Constant.class::isInstance)) {
            return kept.isEmpty() ? neutral : kept.getFirst();
        }
        return conjunction ? new And(kept) : new Or(kept);
    }

    private static Expression choose(Case choice) {
        List<When> branches = new ArrayList<>();
        Expression otherwise = choice.otherwise();
        for (When branch : choice.branches()) {
            if (branch.condition().equals(Constant.TRUE)) {
                otherwise = branch.result();
                break;
            } else if (!(branch.condition() instanceof Constant)) {
                branches.add(branch);
            }
        }
        return branches.isEmpty() ? otherwise : new Case(branches, otherwise);
    }
}
