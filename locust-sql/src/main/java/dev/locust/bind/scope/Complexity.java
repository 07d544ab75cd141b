package dev.locust.bind.scope;

import dev.locust.ast.Limits;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.error.Position;
import dev.locust.plan.Expression;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import dev.locust.plan.TimePlan;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Bounds what the parser cannot: the depth that views, WITH queries, joins and subqueries reach together, and the copies
 * made of plans. Later stages can then recurse over a plan on an ordinary stack.
 */
public final class Complexity {
    private static final int MAX_EXPRESSION_DEPTH = Limits.MAX_DEPTH + Limits.MAX_NESTING;

    /** A level of parentheses can hold a UNION of an INTERSECT of a SELECT. */
    private static final int MAX_QUERY_DEPTH = 2 * Limits.MAX_NESTING + 1;

    private static final int MAX_PLAN_DEPTH = 8 * Limits.MAX_NESTING + 10;

    /** What a join or a shared plan counts for, since each becomes several steps. */
    private static final int COSTLY_STEP = 4;

    private static final int MAX_COPIED_NODES = 100_000;

    private static final String ADVICE = "Store a part of the result in a table.";

    private record Place(Plan plan, int depth) {}

    private int expressionDepth;
    private int queryDepth;
    private long copiedNodes;

    public void enterExpression(Position at) {
        if (expressionDepth > MAX_EXPRESSION_DEPTH) {
            throw tooDeep("an expression, with those around its subquery or view,", MAX_EXPRESSION_DEPTH, "operators")
                    .at(at);
        }
        expressionDepth++;
    }

    public void leaveExpression() {
        expressionDepth--;
    }

    public void enterQuery(Position at) {
        if (queryDepth > MAX_QUERY_DEPTH) {
            throw tooDeep("the statement, with its views written out,", MAX_QUERY_DEPTH, "queries one inside another")
                    .at(at);
        }
        queryDepth++;
    }

    public void leaveQuery() {
        queryDepth--;
    }

    public void chargeCopies(Plan plan, int copies) {
        copiedNodes += (long) copies * Plans.nodesOf(plan).size();
        if (copiedNodes > MAX_COPIED_NODES) {
            throw new LocustException(
                            ErrorCode.STATEMENT_TOO_COMPLEX,
                            "the query is too complex: written out, it passes the limit of 100,000 operations")
                    .withHint(
                            "In a correlated subquery, a WITH query is repeated at each use, and FROM for each grouping set.");
        }
    }

    public static Plan checkDepth(Plan root) {
        Map<Plan.Shared, Integer> deepest = new HashMap<>();
        for (Deque<Place> pending = new ArrayDeque<>(List.of(new Place(root, 0))); !pending.isEmpty(); ) {
            Place place = pending.pop();
            Plan plan = place.plan;
            int depth = place.depth
                    + (plan instanceof Plan.Join || plan instanceof Plan.Shared || plan instanceof TimePlan
                            ? COSTLY_STEP
                            : 1);
            if (depth > MAX_PLAN_DEPTH) {
                throw tooDeep("the plan", MAX_PLAN_DEPTH, "steps")
                        .withHint("A join, window, view or WITH query counts as " + COSTLY_STEP + " steps. " + ADVICE);
            }
            if (plan instanceof Plan.Shared shared && deepest.getOrDefault(shared, 0) < depth) {
                deepest.put(shared, depth);
                pending.push(new Place(shared.plan(), depth));
            }
            plan.inputs().forEach(input -> pending.push(new Place(input, depth)));
            Plans.expressionsOf(plan).forEach(value -> addSubqueries(value, depth + 1, pending));
        }
        return root;
    }

    private static void addSubqueries(Expression value, int depth, Deque<Place> pending) {
        if (value instanceof Expression.Subquery subquery) {
            pending.push(new Place(subquery.plan(), depth));
        }
        for (Expression child : value.children()) {
            addSubqueries(child, depth, pending);
        }
    }

    private static LocustException tooDeep(String subject, int limit, String unit) {
        return new LocustException(
                        ErrorCode.STATEMENT_TOO_COMPLEX,
                        String.format(Locale.ROOT, "%s is deeper than the limit of %,d %s", subject, limit, unit))
                .withHint(ADVICE);
    }
}
