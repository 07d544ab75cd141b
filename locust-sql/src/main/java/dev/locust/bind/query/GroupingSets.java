package dev.locust.bind.query;

import dev.locust.ast.AstExpression;
import dev.locust.ast.Query;
import dev.locust.bind.expression.ExpressionBinder;
import dev.locust.bind.scope.Context;
import dev.locust.bind.scope.Sharing;
import dev.locust.bind.typing.Conversions;
import dev.locust.bind.typing.Operand;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.plan.AggregateCall;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.ColumnRef;
import dev.locust.plan.Expression.Constant;
import dev.locust.plan.Expressions;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * ROLLUP, CUBE, GROUPING SETS and {@code grouping(...)}: an aggregation of the same input for each set of keys. Until
 * {@link Grouping} places them, the calls of {@code grouping} stand in their expressions as columns -1, -2 and so on.
 */
final class GroupingSets {
    private static final int MAX_SETS = 4096;
    private static final int MAX_GROUPING_ARGUMENTS = 63;

    private final Context context;
    private final List<List<Operand>> groupingCalls = new ArrayList<>();

    GroupingSets(Context context) {
        this.context = context;
    }

    boolean hasGroupingCalls() {
        return !groupingCalls.isEmpty();
    }

    Expression bindGrouping(AstExpression.Call call, ExpressionBinder binder) {
        if (!call.isPlain() || call.arguments().isEmpty() || call.arguments().size() > MAX_GROUPING_ARGUMENTS) {
            throw new LocustException(
                    ErrorCode.SYNTAX_ERROR, "grouping takes from 1 to 63 keys of GROUP BY, and nothing else");
        }
        List<Operand> keys = call.arguments().stream().map(binder::bind).toList();
        int number = IntStream.range(0, groupingCalls.size())
                .filter(index -> values(groupingCalls.get(index)).equals(values(keys)))
                .findFirst()
                .orElse(groupingCalls.size());
        if (number == groupingCalls.size()) {
            groupingCalls.add(keys);
        }
        return standIn(number);
    }

    private static Expression standIn(int groupingCall) {
        return new ColumnRef(-1 - groupingCall, Type.BIGINT);
    }

    static List<Expression> values(List<Operand> keys) {
        return keys.stream().map(Conversions::settled).toList();
    }

    /** Every way to take one set from each item of GROUP BY. */
    static List<List<Operand>> expand(List<Query.GroupItem> items, Function<AstExpression, Operand> bindKey) {
        return product(items.stream().map(item -> setsOf(item, bindKey)).toList());
    }

    private static List<List<Operand>> setsOf(Query.GroupItem item, Function<AstExpression, Operand> bindKey) {
        Function<Query.Keys, List<Operand>> bindKeys =
                keys -> keys.keys().stream().map(bindKey).toList();
        List<List<Operand>> sets = new ArrayList<>();
        switch (item) {
            case Query.Keys keys -> sets.add(bindKeys.apply(keys));
            case Query.Rollup rollup -> {
                checkCount(rollup.levels().size() + 1);
                sets.add(List.of());
                rollup.levels().forEach(level -> sets.addFirst(Plans.concat(sets.getFirst(), bindKeys.apply(level))));
            }
            case Query.Cube cube ->
                sets.addAll(product(cube.dimensions().stream()
                        .map(keys -> List.of(bindKeys.apply(keys), List.<Operand>of()))
                        .toList()));
            case Query.GroupingSets listed -> {
                for (Query.GroupItem each : listed.sets()) {
                    sets.addAll(setsOf(each, bindKey));
                    checkCount(sets.size());
                }
            }
        }
        return sets;
    }

    private static List<List<Operand>> product(List<List<List<Operand>>> factors) {
        List<List<Operand>> sets = List.of(List.of());
        for (List<List<Operand>> factor : factors) {
            checkCount(sets.size() * factor.size());
            sets = sets.stream()
                    .flatMap(set -> factor.stream().map(more -> Plans.concat(set, more)))
                    .toList();
        }
        return sets;
    }

    private static void checkCount(int sets) {
        if (sets > MAX_SETS) {
            throw new LocustException(ErrorCode.STATEMENT_TOO_COMPLEX, "GROUP BY may have at most 4,096 grouping sets");
        }
    }

    /** The output has every key, which is NULL in a set that lacks it; the aggregates; and the calls of {@code grouping}. */
    Grouping group(Plan input, List<List<Operand>> sets, List<AggregateCall> calls, Map<Expression, String> names) {
        List<Expression> keys =
                sets.stream().flatMap(set -> values(set).stream()).distinct().toList();
        if (sets.size() == 1 && groupingCalls.isEmpty()) {
            return new Grouping(input, keys, calls, names);
        }
        checkKeys(sets, keys);
        List<Expression> sources = new ArrayList<>(keys);
        for (int number = 0; number < calls.size(); number++) {
            sources.add(new ColumnRef(
                    input.fields().size() + number, calls.get(number).function().type()));
        }
        List<Expression> groupings = IntStream.range(0, groupingCalls.size())
                .mapToObj(GroupingSets::standIn)
                .toList();
        Map<Expression, ColumnRef> outputs = new HashMap<>();
        List<Field> fields = new ArrayList<>();
        for (Expression source : Plans.concat(sources, groupings)) {
            outputs.put(source, new ColumnRef(fields.size(), source.type()));
            fields.add(new Field(names.getOrDefault(source, "value"), source.type()));
        }

        UnaryOperator<Plan> overSharedInput = sharedInput(new Grouping(input, keys, calls, names).plan(), sets.size());
        List<Plan> parts = new ArrayList<>();
        for (List<Operand> set : sets) {
            Set<Expression> present = new LinkedHashSet<>(values(set));
            Grouping grouping = new Grouping(input, List.copyOf(present), calls, names);
            List<Expression> row = new ArrayList<>();
            for (Expression source : sources) {
                boolean isAbsent = row.size() < keys.size() && !present.contains(source);
                row.add(isAbsent ? new Constant(null, source.type()) : grouping.outputOf(source));
            }
            groupingCalls.forEach(call -> row.add(absentBits(values(call), present)));
            parts.add(new Plan.Project(overSharedInput.apply(grouping.plan()), List.copyOf(row), List.copyOf(fields)));
        }
        return new Grouping(
                input.fields(),
                outputs,
                parts.size() == 1 ? parts.getFirst() : new Plan.UnionAll(parts, List.copyOf(fields)));
    }

    private void checkKeys(List<List<Operand>> sets, List<Expression> keys) {
        for (Operand argument : groupingCalls.stream().flatMap(List::stream).toList()) {
            if (!keys.contains(Conversions.settled(argument))) {
                throw new LocustException(ErrorCode.GROUPING_ERROR, "an argument of grouping must be a key of GROUP BY")
                        .at(argument.position());
            }
        }
        // A constant in the select list could not be told from the key, which is NULL in some rows.
        for (Operand key : sets.stream().flatMap(List::stream).distinct().toList()) {
            if (key.expression() instanceof Constant constant
                    && constant.value() != null
                    && !sets.stream().allMatch(set -> values(set).contains(constant))) {
                throw new LocustException(
                                ErrorCode.FEATURE_NOT_SUPPORTED,
                                "a constant that only some grouping sets have is not supported")
                        .at(key.position())
                        .withHint("Make it a column of a subquery in FROM.");
            }
        }
    }

    /** Moves an aggregation onto one shared input, which has just the columns that the widest aggregation reads. */
    private UnaryOperator<Plan> sharedInput(Plan widest, int setCount) {
        BitSet used = new BitSet();
        Plans.expressionsOf(widest).forEach(value -> Expressions.addColumns(value, used));
        int[] kept = used.stream().toArray();
        Plan shared = Sharing.share("grouped rows", Plans.select(widest.inputs().getFirst(), used.stream()));
        if (!(shared instanceof Plan.Shared)) {
            context.complexity().chargeCopies(shared, setCount - 1);
        }
        return aggregation -> Plans.withInput(
                Plans.mapExpressions(
                        aggregation, value -> Expressions.renumber(value, column -> Arrays.binarySearch(kept, column))),
                shared);
    }

    private static Expression absentBits(List<Expression> keys, Set<Expression> present) {
        long bits = 0;
        for (Expression key : keys) {
            bits = bits << 1 | (present.contains(key) ? 0 : 1);
        }
        return new Constant(bits, Type.BIGINT);
    }
}
