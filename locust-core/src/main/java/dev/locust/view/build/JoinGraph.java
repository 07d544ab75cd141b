package dev.locust.view.build;

import dev.locust.plan.Equality;
import dev.locust.plan.Expression;
import dev.locust.plan.Expressions;
import dev.locust.plan.JoinCondition;
import dev.locust.plan.JoinKind;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import dev.locust.view.join.JoinShape;
import dev.locust.view.join.Lookups;
import dev.locust.view.join.OwnRows;
import dev.locust.view.join.Stored;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes a join apart into sides whose columns are numbered together. A tree of inner joins becomes one join of all its inputs. */
final class JoinGraph {
    /** Each side has a route through all others, so their cost grows with the square. */
    private static final int MAX_SIDES = 12;

    /** A scan, whose rows all views share, or any other plan. */
    private final List<Plan> sides = new ArrayList<>();

    private final List<JoinShape.Place> places = new ArrayList<>();
    private final List<List<Expression>> filters = new ArrayList<>();
    private final List<JoinShape.EqualSet> equalSets = new ArrayList<>();
    private final List<Expression> terms = new ArrayList<>();
    private final boolean isInner;
    private final List<Integer> numbers;
    private int joinCount;

    JoinGraph(Plan.Join join) {
        isInner = join.kind() == JoinKind.INNER;
        numbers = addJoin(join);
    }

    static boolean onlyPicks(Plan.Project project) {
        return project.expressions().stream().allMatch(Expression.ColumnRef.class::isInstance);
    }

    /** The numbers that some of the join's own columns have here. */
    List<Integer> numbersOf(List<Integer> columns) {
        return columns.stream().map(numbers::get).toList();
    }

    /** This and the other methods that add a plan return the numbers of its columns. */
    private List<Integer> addJoin(Plan.Join join) {
        joinCount++;
        JoinCondition condition = JoinCondition.of(join);
        List<Integer> leftKeys = new ArrayList<>();
        List<Integer> rightKeys = new ArrayList<>();
        List<Integer> all = Plans.concat(
                addKeyed(
                        join.left(),
                        condition.keys().stream().map(Equality::left).toList(),
                        leftKeys),
                addKeyed(
                        join.right(),
                        condition.keys().stream().map(Equality::right).toList(),
                        rightKeys));
        for (int key = 0; key < leftKeys.size(); key++) {
            equate(
                    leftKeys.get(key),
                    rightKeys.get(key),
                    condition.keys().get(key).nullsMatch());
        }
        condition.rest().forEach(term -> terms.add(Expressions.renumber(term, all::get)));
        return all;
    }

    /** Keys that are not columns yet are computed before the plan is stored. */
    private List<Integer> addKeyed(Plan plan, List<Expression> keys, List<Integer> keyNumbers) {
        List<Expression> computed = keys.stream()
                .filter(key -> !(key instanceof Expression.ColumnRef))
                .toList();
        int width = plan.fields().size();
        List<Integer> all = add(computed.isEmpty() ? plan : Plans.extend(plan, computed, "key"));
        keys.forEach(key -> keyNumbers.add(
                all.get(key instanceof Expression.ColumnRef column ? column.index() : width + computed.indexOf(key))));
        return all.subList(0, width);
    }

    private List<Integer> add(Plan original) {
        Plan plan = JoinBuilder.normalize(original);
        if (plan instanceof Plan.Project project && onlyPicks(project)) {
            List<Integer> below = add(project.input());
            return project.expressions().stream()
                    .map(value -> below.get(((Expression.ColumnRef) value).index()))
                    .toList();
        } else if (plan instanceof Plan.Filter filter && isSafeScan(filter)) {
            List<Integer> below = add(filter.input());
            Expressions.terms(filter.condition())
                    .forEach(term -> filters.getLast().add(Expressions.renumber(term, below::get)));
            return below;
        } else if (plan instanceof Plan.Join join
                && isInner
                && join.kind() == JoinKind.INNER
                && !ScalarJoins.hasOneRow(join.right())
                && joinCount + 1 < MAX_SIDES) {
            return addJoin(join);
        }
        return addSide(plan);
    }

    /** A filter that can fail must see every row as it comes, and not only when it is looked up. */
    private static boolean isSafeScan(Plan plan) {
        return switch (plan) {
            case Plan.Scan _ -> true;
            case Plan.Filter filter -> !Expressions.canFail(filter.condition()) && isSafeScan(filter.input());
            case Plan.Project project -> onlyPicks(project) && isSafeScan(project.input());
            default -> false;
        };
    }

    private List<Integer> addSide(Plan plan) {
        int first = places.size();
        for (int column = 0; column < plan.fields().size(); column++) {
            int id = plan instanceof Plan.Scan scan ? scan.columns().get(column).id() : column;
            places.add(new JoinShape.Place(sides.size(), id, plan.fields().get(column)));
        }
        sides.add(plan);
        filters.add(new ArrayList<>());
        return IntStream.range(first, places.size()).boxed().toList();
    }

    /** One plain equality among the columns rules out NULL for them all. */
    private void equate(int left, int right, boolean nullsMatch) {
        Set<Integer> columns = new TreeSet<>(List.of(left, right));
        boolean allMatchNulls = nullsMatch;
        for (JoinShape.EqualSet set : List.copyOf(equalSets)) {
            if (set.columns().contains(left) || set.columns().contains(right)) {
                equalSets.remove(set);
                columns.addAll(set.columns());
                allMatchNulls &= set.nullsMatch();
            }
        }
        equalSets.add(new JoinShape.EqualSet(List.copyOf(columns), allMatchNulls));
    }

    /** Stores each side with the columns that the join tests, and those of the given ones that it has. */
    Lookups lookups(List<Integer> outputs, CircuitBuilder circuit) {
        JoinShape shape = new JoinShape(places, filters, equalSets, terms);
        BitSet used = new BitSet();
        outputs.forEach(used::set);
        equalSets.forEach(set -> set.columns().forEach(used::set));
        Stream.concat(terms.stream(), filters.stream().flatMap(List::stream))
                .forEach(term -> Expressions.addColumns(term, used));
        List<Stored> stored = new ArrayList<>();
        int first = 0;
        for (Plan side : sides) {
            List<Integer> own = used.get(first, first + side.fields().size()).stream()
                    .boxed()
                    .toList();
            Set<List<Integer>> keys = shape.keys(stored.size());
            stored.add(
                    side instanceof Plan.Scan scan
                            ? circuit.sharedRows()
                                    .use(
                                            scan.table(),
                                            own.stream()
                                                    .map(scan.columns()::get)
                                                    .toList(),
                                            keys)
                            : new OwnRows(
                                    circuit.columns(side, own),
                                    own,
                                    keys,
                                    circuit.memory().child()));
            first += side.fields().size();
        }
        return new Lookups(shape, stored, circuit.memory());
    }
}
