package dev.locust.optimize.join;

import dev.locust.optimize.estimate.ColumnRanges;
import dev.locust.plan.Equality;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.ColumnRef;
import dev.locust.plan.Expressions;
import dev.locust.plan.JoinKind;
import dev.locust.plan.Plan;
import dev.locust.type.Field;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A run of inner joins as its inputs and its conditions, in no order. The inputs' columns are numbered side by side, and
 * a set of inputs is a bit for each.
 */
final class JoinGraph {
    static final int MAX_INPUTS = Long.SIZE;

    final List<Plan> inputs = new ArrayList<>();
    final List<Field> fields = new ArrayList<>();

    /** Where the run's output columns are among the inputs'. */
    final int[] output;

    /** Sets of columns that are all equal, so that any two of a set can be joined on. */
    final List<List<Integer>> equalColumns = new ArrayList<>();

    final List<Link> links = new ArrayList<>();

    /** The terms that can fail and are no key. They wait for all joins, in their written order. */
    final List<Expression> last = new ArrayList<>();

    private final List<Integer> firstColumns = new ArrayList<>();
    private final List<Expression> terms = new ArrayList<>();

    /**
     * Any other condition.
     *
     * @param leftSide if it can be a key, the inputs that one side of it reads; otherwise none
     */
    record Link(Expression term, long reads, long leftSide) {
        boolean joins(long left, long right) {
            return (reads & ~(left | right)) == 0 && (reads & left) != 0 && (reads & right) != 0;
        }

        boolean isKey(long left, long right) {
            return leftSide != 0 && ((reads & left) == leftSide || (reads & right) == leftSide);
        }
    }

    /** Each input is passed through the function once it is found. */
    JoinGraph(Plan.Join root, UnaryOperator<Plan> prepare, ColumnRanges ranges) {
        output = add(root, prepare, MAX_INPUTS);
        terms.forEach(term -> classify(term, ranges));
    }

    /** Adds a plan as at most so many inputs, and returns where its columns are. */
    private int[] add(Plan plan, UnaryOperator<Plan> prepare, int room) {
        if (plan instanceof Plan.Join join && join.kind() == JoinKind.INNER && room > 1) {
            int before = inputs.size();
            int[] left = add(join.left(), prepare, room - 1);
            int[] right = add(join.right(), prepare, room - (inputs.size() - before));
            int[] both =
                    IntStream.concat(IntStream.of(left), IntStream.of(right)).toArray();
            terms.addAll(Expressions.terms(Expressions.renumber(join.condition(), column -> both[column])));
            return both;
        }
        if (plan instanceof Plan.Project project
                && project.expressions().stream().allMatch(ColumnRef.class::isInstance)
                && isRun(project.input())) {
            int[] below = add(project.input(), prepare, room);
            return project.expressions().stream()
                    .mapToInt(column -> below[((ColumnRef) column).index()])
                    .toArray();
        }
        int first = fields.size();
        firstColumns.add(first);
        inputs.add(prepare.apply(plan));
        fields.addAll(plan.fields());
        return IntStream.range(first, fields.size()).toArray();
    }

    private static boolean isRun(Plan plan) {
        return plan instanceof Plan.Join join
                ? join.kind() == JoinKind.INNER
                : plan instanceof Plan.Project project && isRun(project.input());
    }

    private void classify(Expression term, ColumnRanges ranges) {
        Equality equality = Equality.of(term);
        long left = equality == null ? 0 : inputsOf(equality.left());
        long right = equality == null ? 0 : inputsOf(equality.right());
        if (equality == null || left == 0 || right == 0 || (left & right) != 0) {
            if (Long.bitCount(inputsOf(term)) > 1 && ranges.isSafe(inputs, term)) {
                links.add(new Link(term, inputsOf(term), 0));
            } else {
                last.add(term);
            }
        } else if (equality.left() instanceof ColumnRef a
                && equality.right() instanceof ColumnRef b
                && a.type().equals(b.type())
                && !(equality.nullsMatch()
                        && ranges.of(inputs, a).range().nullable()
                        && ranges.of(inputs, b).range().nullable())) {
            equate(a.index(), b.index());
        } else {
            links.add(new Link(term, left | right, left));
        }
    }

    private void equate(int column, int other) {
        Set<Integer> merged = new TreeSet<>(List.of(column, other));
        for (Iterator<List<Integer>> sets = equalColumns.iterator(); sets.hasNext(); ) {
            List<Integer> set = sets.next();
            if (set.contains(column) || set.contains(other)) {
                merged.addAll(set);
                sets.remove();
            }
        }
        equalColumns.add(List.copyOf(merged));
    }

    int firstColumnOf(int input) {
        return firstColumns.get(input);
    }

    int inputOf(int column) {
        int input = inputs.size() - 1;
        while (firstColumns.get(input) > column) {
            input--;
        }
        return input;
    }

    long inputsOf(Expression expression) {
        return Expressions.columnsOf(expression).stream()
                .mapToLong(column -> 1L << inputOf(column))
                .reduce(0, (a, b) -> a | b);
    }
}
