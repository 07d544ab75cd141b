package dev.locust.bind.typing;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.plan.Expression;
import dev.locust.plan.Plans;

/**
 * Bounds how much one statement grows where lowering writes an operand twice, as BETWEEN and nullif do. Nested, they
 * would double the expression at each level.
 */
public final class Repetition {
    private static final long MAX_REPEATED_NODES = 1_000_000;

    /** What each step of a subquery counts for. */
    private static final long NODES_PER_PLAN_STEP = 10;

    private long repeatedNodes;

    /** Accounts for further copies of an operand. A column or a constant is free: it cannot compound. */
    public void charge(Operand operand, int copies) {
        repeatedNodes += copies * descendants(operand.expression());
        if (repeatedNodes > MAX_REPEATED_NODES) {
            throw new LocustException(
                            ErrorCode.STATEMENT_TOO_COMPLEX,
                            "expression is too complex: written out, it passes the limit of 1,000,000 operations")
                    .at(operand.position())
                    .withHint("nullif, BETWEEN, IN and CASE x WHEN repeat their operand. "
                            + "Compute the operand in a subquery.");
        }
    }

    private static long descendants(Expression expression) {
        long count = expression instanceof Expression.Subquery subquery
                ? Plans.nodesOf(subquery.plan()).size() * NODES_PER_PLAN_STEP
                : 0;
        for (Expression child : expression.children()) {
            count += 1 + descendants(child);
        }
        return count;
    }
}
