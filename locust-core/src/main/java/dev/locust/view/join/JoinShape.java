package dev.locust.view.join;

import dev.locust.plan.Equality;
import dev.locust.plan.Expression;
import dev.locust.plan.Expressions;
import dev.locust.type.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/**
 * What a join of any number of sides tests. Expressions number the columns of all sides together.
 *
 * @param filters for each side, what its own rows must pass; none of it can fail
 * @param terms the rest of the condition but for the equalities, in its order
 */
public record JoinShape(
        List<Place> columns, List<List<Expression>> filters, List<EqualSet> equalSets, List<Expression> terms) {
    /** A column, by its side and its id in that side's store. */
    public record Place(int side, int id, Field field) {}

    /** Columns that must all be equal. */
    public record EqualSet(List<Integer> columns, boolean nullsMatch) {}

    /** One column of an index, and the set that gives its value. */
    record KeyPart(int column, EqualSet set) {}

    int sideCount() {
        return filters.size();
    }

    int sideOf(int column) {
        return columns.get(column).side();
    }

    List<Field> fields() {
        return columns.stream().map(Place::field).toList();
    }

    /** The keys by which the side can be looked up: one for each neighbour, and an empty one if some side is out of reach. */
    Set<List<KeyPart>> keyParts(int side) {
        Set<List<KeyPart>> keys = new LinkedHashSet<>();
        for (int other = 0; other < sideCount(); other++) {
            List<KeyPart> key = other == side ? List.of() : between(side, other);
            if (!key.isEmpty()) {
                keys.add(key);
            }
        }
        if (!isConnected()) {
            keys.add(List.of());
        }
        return keys;
    }

    /** As lists of ids in the side's store. */
    public Set<List<Integer>> keys(int side) {
        return keyParts(side).stream().map(this::idsOf).collect(Collectors.toCollection(LinkedHashSet::new));
    }

    List<Integer> idsOf(List<KeyPart> key) {
        return key.stream().map(part -> columns.get(part.column()).id()).toList();
    }

    private List<KeyPart> between(int side, int other) {
        List<KeyPart> key = new ArrayList<>();
        for (EqualSet set : equalSets) {
            int own = firstOf(set, each -> each == side);
            if (own >= 0 && firstOf(set, each -> each == other) >= 0) {
                key.add(new KeyPart(own, set));
            }
        }
        // So that views which write the same key in another order share its index.
        key.sort(Comparator.comparingInt(part -> columns.get(part.column()).id()));
        return key;
    }

    /** The set's first column on any of some sides, or -1. */
    int firstOf(EqualSet set, IntPredicate sides) {
        return set.columns().stream()
                .filter(column -> sides.test(sideOf(column)))
                .findFirst()
                .orElse(-1);
    }

    private boolean isConnected() {
        BitSet reached = new BitSet();
        reached.set(0);
        for (int known = 0; known < reached.cardinality(); ) {
            known = reached.cardinality();
            for (EqualSet set : equalSets) {
                if (firstOf(set, reached::get) >= 0) {
                    set.columns().forEach(column -> reached.set(sideOf(column)));
                }
            }
        }
        return reached.cardinality() == sideCount();
    }

    Expression reference(int column) {
        return new Expression.ColumnRef(column, columns.get(column).field().type());
    }

    /** What can be tested once a side has joined some others, and could not before. Whatever can fail waits for all sides. */
    List<Expression> testsOnAdding(int side, BitSet earlier) {
        List<Expression> tests = new ArrayList<>(filters.get(side));
        for (EqualSet set : equalSets) {
            int known = firstOf(set, earlier::get);
            for (int column : set.columns()) {
                if (sideOf(column) == side && known >= 0) {
                    tests.add(new Equality(reference(known), reference(column), set.nullsMatch()).condition());
                } else if (sideOf(column) == side) {
                    known = column;
                }
            }
        }
        boolean isLast = earlier.cardinality() + 1 == sideCount();
        for (Expression term : terms) {
            int[] sides = Expressions.columnsOf(term).stream().map(this::sideOf).toArray();
            boolean isReady = Arrays.stream(sides).allMatch(each -> each == side || earlier.get(each));
            boolean wasReady = !earlier.isEmpty() && Arrays.stream(sides).allMatch(earlier::get);
            if (Expressions.canFail(term) ? isLast : isReady && !wasReady) {
                tests.add(term);
            }
        }
        return tests;
    }
}
