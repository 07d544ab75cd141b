package dev.locust.bind;

import dev.locust.bind.typing.Comparisons;
import dev.locust.bind.typing.Conversions;
import dev.locust.bind.typing.Operand;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.parse.AstExpression;
import dev.locust.parse.Query;
import dev.locust.plan.AggregateCall;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.ColumnRef;
import dev.locust.plan.Expression.Constant;
import dev.locust.plan.Expressions;
import dev.locust.plan.Plan;
import dev.locust.plan.SortKey;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds one SELECT and its ORDER BY, over an input that is already bound. */
final class SelectBinder {
    private record Ordering(Operand key, boolean descending, boolean nullsFirst) {}

    private final Context context;
    private final Scope scope;
    private final Query.Select select;
    private final AggregateBinder aggregates;
    private final GroupingSets groupingSets;
    private final SelectList list;

    /** For HAVING and ORDER BY, which also see the select items' names. */
    private final ExpressionBinder afterSelect;

    SelectBinder(Context context, Scope scope, Query.Select select) {
        this.context = context;
        this.scope = scope;
        this.select = select;
        aggregates = new AggregateBinder(context, scope);
        groupingSets = new GroupingSets(context);
        list = SelectList.bind(
                select.items(),
                scope,
                new ExpressionBinder(new Names(context, scope, SelectList.EMPTY), this::aggregate));
        afterSelect = new ExpressionBinder(new Names(context, scope, list), this::aggregate);
    }

    private Expression aggregate(AstExpression.Call call) {
        if (GroupingSets.isGrouping(call)) {
            return groupingSets.bindGrouping(call, ExpressionBinder.withoutAggregates(context, scope, "grouping"));
        }
        return aggregates.bind(call);
    }

    /** The query's plan. Its first untyped items, if any, take the {@code wanted} types. */
    BoundQuery bind(Plan input, List<Query.SortItem> orderBy, List<Type> wanted) {
        Plan plan = plan(input, orderBy, wanted);
        List<Field> fields = plan.fields();
        List<Operand> columns = new ArrayList<>();
        for (SelectList.Item item : list.items()) {
            Operand value = item.value();
            columns.add(
                    value.isUntyped()
                            ? value
                            : new Operand(Expressions.column(fields, columns.size()), value.position()));
        }
        return new BoundQuery(plan, columns);
    }

    private Plan plan(Plan input, List<Query.SortItem> orderBy, List<Type> wanted) {
        Plan plan = select.where() == null ? input : new Plan.Filter(input, where(select.where()));
        Operand having = select.having() == null ? null : afterSelect.bind(select.having());
        List<Ordering> order = order(orderBy);
        List<Operand> distinctOn = select.distinctOn().stream()
                .map(key -> sortKey(key, "DISTINCT ON"))
                .toList();
        boolean hasAggregates = !aggregates.calls().isEmpty() || groupingSets.hasGroupingCalls();
        boolean hasGroupBy = select.groupByAll() || !select.groupBy().isEmpty();
        if (!hasAggregates && !hasGroupBy && having == null) {
            return output(plan, Operand::expression, order, distinctOn, wanted);
        }

        boolean isImplicit = hasAggregates && !hasGroupBy;
        List<List<Operand>> sets = isImplicit || select.groupByAll()
                ? List.of(list.items().stream()
                        .filter(SelectList.Item::isImplicitKey)
                        .map(SelectList.Item::value)
                        .toList())
                : GroupingSets.expand(select.groupBy(), this::groupKey);
        Grouping grouping = groupingSets.group(plan, sets, aggregates.calls(), itemNames());
        checkOwnAggregates();
        List<Operand> keys = sets.getFirst();
        plan = grouping.plan();
        if (having != null) {
            Expression condition = Conversions.condition(having, "HAVING");
            plan = new Plan.Filter(plan, grouping.translate(new Operand(condition, having.position())));
        }
        if (isImplicit && orderBy.isEmpty() && !keys.isEmpty()) {
            if (select.distinct()) {
                order = keys.stream()
                        .map(key -> new Ordering(key, false, false))
                        .toList();
            } else {
                plan = new Plan.Sort(
                        plan,
                        GroupingSets.values(keys).stream()
                                .map(key -> new SortKey(grouping.outputOf(key).index(), false, false))
                                .distinct()
                                .toList());
            }
        }
        return output(plan, grouping::translate, order, distinctOn, wanted);
    }

    private Expression where(AstExpression condition) {
        try {
            return ExpressionBinder.withoutAggregates(context, scope, "WHERE").condition(condition, "WHERE");
        } catch (LocustException e) {
            SelectList.Item alias = e.code() == ErrorCode.UNDEFINED_COLUMN ? aliasAt(condition, e) : null;
            if (alias == null) {
                throw e;
            }
            throw e.withHint(
                    alias.hasAggregate()
                            ? "WHERE runs before grouping. HAVING filters by aggregates."
                            : "WHERE cannot see the names of result columns. Repeat the expression.");
        }
    }

    /** The select item, if any, whose name stands where the error points. */
    private SelectList.@Nullable Item aliasAt(AstExpression expression, LocustException error) {
        if (expression instanceof AstExpression.Name name) {
            return name.position().equals(error.position()) ? list.named(name) : null;
        }
        for (AstExpression child : expression.children()) {
            SelectList.Item found = aliasAt(child, error);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    /** Here a column's name wins over a select item's; in ORDER BY it is the other way round. */
    private Operand groupKey(AstExpression key) {
        SelectList.Item item = list.atPosition(key, "GROUP BY");
        Operand bound = item != null ? item.value() : afterSelect.bind(key);
        if (AggregateBinder.occursIn(key) || SelectList.usesAggregate(bound.expression(), scope)) {
            throw AggregateBinder.notAllowed("GROUP BY", key.position());
        }
        return bound;
    }

    /** {@link ExpressionBinder} gives an aggregate to the query whose columns it names, unless a subquery hides them. */
    private void checkOwnAggregates() {
        for (AggregateCall call : aggregates.calls()) {
            List<Expression> values = Stream.concat(call.arguments().stream(), Stream.ofNullable(call.filter()))
                    .toList();
            if (values.stream().anyMatch(value -> Expressions.contains(value, Expression.Outer.class))
                    && values.stream().noneMatch(value -> Expressions.contains(value, ColumnRef.class))) {
                throw new LocustException(
                                ErrorCode.FEATURE_NOT_SUPPORTED,
                                "an aggregate that has a subquery, and reads only columns of a query around it, is not supported")
                        .withHint("Compute the aggregate in that query.");
            }
        }
    }

    private List<Ordering> order(List<Query.SortItem> orderBy) {
        List<Ordering> order = new ArrayList<>();
        for (Query.SortItem item : orderBy) {
            List<Operand> keys = item.expression() == null
                    ? list.items().stream().map(SelectList.Item::value).toList()
                    : List.of(sortKey(item.expression(), "ORDER BY"));
            keys.forEach(key -> order.add(new Ordering(key, item.descending(), item.nullsFirst())));
        }
        return order;
    }

    private Operand sortKey(AstExpression key, String clause) {
        SelectList.Item item = key instanceof AstExpression.Name name ? list.named(name) : list.atPosition(key, clause);
        return item != null ? item.value() : afterSelect.bind(key);
    }

    private Map<Expression, String> itemNames() {
        Map<Expression, String> names = new HashMap<>();
        list.items().forEach(item -> names.putIfAbsent(item.value().expression(), item.name()));
        return names;
    }

    /** Computes the items and any further sort keys, then applies DISTINCT and the order, and drops those keys. */
    private Plan output(
            Plan input,
            Function<Operand, Expression> overInput,
            List<Ordering> order,
            List<Operand> distinctOn,
            List<Type> wanted) {
        List<Expression> values = new ArrayList<>();
        List<Field> fields = new ArrayList<>();
        Map<Expression, Integer> positions = new HashMap<>();
        for (SelectList.Item item : list.items()) {
            Operand operand = item.value();
            Type open = values.size() < wanted.size() ? wanted.get(values.size()) : Type.TEXT;
            Expression value = operand.isUntyped() ? Conversions.cast(operand, open) : overInput.apply(operand);
            positions.putIfAbsent(value, values.size());
            values.add(value);
            fields.add(new Field(item.name(), value.type()));
        }
        List<Field> selected = List.copyOf(fields);

        Map<Integer, SortKey> sortKeys = new LinkedHashMap<>();
        for (Ordering ordering : order) {
            if (ordering.key.isUntyped() || ordering.key.expression() instanceof Constant) {
                continue;
            }
            Expression value = overInput.apply(ordering.key);
            int position = positions.computeIfAbsent(value, _ -> values.size());
            if (position == values.size()) {
                checkMaySortByUnselected(ordering.key);
                values.add(value);
                fields.add(new Field(
                        value instanceof ColumnRef column
                                ? input.fields().get(column.index()).name()
                                : "key",
                        value.type()));
            }
            sortKeys.putIfAbsent(position, new SortKey(position, ordering.descending, ordering.nullsFirst));
        }

        List<Expression> firstOf = new ArrayList<>();
        for (Operand key : distinctOn) {
            Expression value = overInput.apply(new Operand(Conversions.settled(key), key.position()));
            firstOf.add(Comparisons.comparable(new ColumnRef(values.size(), value.type())));
            values.add(value);
            fields.add(new Field("key", value.type()));
        }

        Plan plan = new Plan.Project(input, List.copyOf(values), List.copyOf(fields));
        plan = select.distinct() ? Grouping.distinct(plan) : plan;
        plan = sortKeys.isEmpty() ? plan : new Plan.Sort(plan, List.copyOf(sortKeys.values()));
        plan = firstOf.isEmpty() ? plan : new Plan.NumberRows(plan, List.copyOf(firstOf), 1);
        return fields.size() == selected.size() ? plan : firstColumns(plan, selected);
    }

    private void checkMaySortByUnselected(Operand key) {
        if (select.distinct()) {
            throw new LocustException(
                            ErrorCode.INVALID_COLUMN_REFERENCE,
                            "with SELECT DISTINCT, an ORDER BY key must be in the select list")
                    .at(key.position());
        }
    }

    /** The plan's first columns, under these fields' names. */
    static Plan firstColumns(Plan plan, List<Field> fields) {
        return new Plan.Project(
                plan,
                IntStream.range(0, fields.size())
                        .<Expression>mapToObj(
                                index -> new ColumnRef(index, fields.get(index).type()))
                        .toList(),
                fields);
    }
}
