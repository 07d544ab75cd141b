package dev.locust.bind.query;

import dev.locust.ast.AstExpression;
import dev.locust.ast.Query;
import dev.locust.bind.expression.AggregateBinder;
import dev.locust.bind.expression.ExpressionBinder;
import dev.locust.bind.expression.Names;
import dev.locust.bind.expression.SelectList;
import dev.locust.bind.expression.WindowBinder;
import dev.locust.bind.scope.BoundQuery;
import dev.locust.bind.scope.ColumnLists;
import dev.locust.bind.scope.Context;
import dev.locust.bind.scope.Scope;
import dev.locust.bind.time.Fill;
import dev.locust.bind.time.NamedWindows;
import dev.locust.bind.time.Windows;
import dev.locust.bind.typing.Comparisons;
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
import dev.locust.plan.SortKey;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds one SELECT and its ORDER BY, over an input that is already bound. */
final class SelectBinder {
    private record Ordering(Operand key, boolean descending, boolean nullsFirst) {}

    /**
     * The rows so far.
     *
     * @param translation makes an operand of the query into an expression over them
     * @param implicitKeys those of an implicit grouping, by which the result is ordered unless it says otherwise
     */
    private record Stage(Plan plan, Function<Operand, Expression> translation, List<Operand> implicitKeys) {
        Stage filter(@Nullable Operand written, String clause) {
            if (written == null) {
                return this;
            }
            Operand condition = new Operand(Conversions.condition(written, clause), written.position());
            return new Stage(new Plan.Filter(plan, translation.apply(condition)), translation, implicitKeys);
        }
    }

    private final Context context;
    private final Scope scope;
    private final Query.Select select;
    private final AggregateBinder aggregates;
    private final GroupingSets groupingSets;
    private final @Nullable WindowJoinBinder windowJoins;
    private final Windows windows = new Windows();
    private final SelectList list;

    /** For HAVING, QUALIFY and ORDER BY, which also see the select items' names. */
    private final ExpressionBinder afterSelect;

    SelectBinder(Context context, Scope from, Query.Select select) {
        this.context = context;
        this.select = select;
        windowJoins = select.windowJoins().isEmpty() ? null : new WindowJoinBinder(context, from, select.windowJoins());
        scope = windowJoins == null ? from : windowJoins.scope();
        aggregates = new AggregateBinder(context, scope);
        groupingSets = new GroupingSets(context);
        NamedWindows named = new NamedWindows(select.windows());
        list = SelectList.bind(select.items(), scope, binder(SelectList.EMPTY, named));
        afterSelect = binder(list, named);
    }

    private ExpressionBinder binder(SelectList aliases, NamedWindows named) {
        Names names = new Names(context, scope, aliases);
        return new ExpressionBinder(names, this::aggregate, new WindowBinder(named, windows, names, this::aggregate));
    }

    private Expression aggregate(AstExpression.Call call) {
        if (AggregateBinder.isGrouping(call)) {
            return groupingSets.bindGrouping(call, ExpressionBinder.withoutAggregates(context, scope, "grouping"));
        }
        return windowJoins == null ? aggregates.bind(call) : windowJoins.bind(call);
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
        Plan rows = select.where() == null ? input : new Plan.Filter(input, where(select.where()));
        Operand having =
                select.having() == null ? null : WindowBinder.refuseIn("HAVING", afterSelect.bind(select.having()));
        Operand qualify = select.qualify() == null ? null : afterSelect.bind(select.qualify());
        List<Ordering> order = order(orderBy);
        List<Operand> distinctOn = select.distinctOn().stream()
                .map(key -> sortKey(key, "DISTINCT ON"))
                .toList();
        select.distinctOn().forEach(key -> context.landmarks().mark("DISTINCT ON", key.position()));
        Stage stage = windowJoins == null ? grouped(rows, orderBy.isEmpty()) : joined(rows, windowJoins);
        stage = windowed(stage.filter(having, "HAVING")).filter(qualify, "QUALIFY");
        if (order.isEmpty()) {
            order = stage.implicitKeys.stream()
                    .map(key -> new Ordering(key, false, false))
                    .toList();
        }
        return output(stage.plan, stage.translation, order, distinctOn, wanted);
    }

    private boolean hasGroupBy() {
        return select.groupByAll() || !select.groupBy().isEmpty();
    }

    private Stage grouped(Plan rows, boolean isUnordered) {
        boolean hasAggregates = !aggregates.calls().isEmpty() || groupingSets.hasGroupingCalls();
        Query.Fill fill = select.fill();
        if (!hasAggregates && !hasGroupBy() && select.having() == null && fill == null) {
            return new Stage(rows, Operand::expression, List.of());
        }
        boolean isImplicit = hasAggregates && !hasGroupBy();
        List<List<Operand>> sets = isImplicit || select.groupByAll()
                ? List.of(list.items().stream()
                        .filter(SelectList.Item::isImplicitKey)
                        .map(SelectList.Item::value)
                        .toList())
                : GroupingSets.expand(select.groupBy(), this::groupKey);
        Grouping grouping = groupingSets.group(rows, sets, aggregates.calls(), itemNames());
        checkOwnAggregates();
        List<Operand> keys = isImplicit && isUnordered ? sets.getFirst() : List.of();
        if (fill != null) {
            if (sets.size() > 1) {
                throw Fill.needsBucket(fill.position());
            }
            context.landmarks().mark("window function", fill.position());
            FillBinder filled = new FillBinder(context, fill, list, rows, sets.getFirst(), grouping);
            return new Stage(filled.plan(), filled::translate, keys);
        }
        if (keys.isEmpty() || select.distinct() || !windows.isEmpty()) {
            return new Stage(grouping.plan(), grouping::translate, keys);
        }
        // Where no later step disturbs the order, the groups are sorted before the items are computed.
        List<SortKey> order = GroupingSets.values(keys).stream()
                .map(key -> new SortKey(grouping.outputOf(key).index(), false, false))
                .distinct()
                .toList();
        return new Stage(new Plan.Sort(grouping.plan(), order), grouping::translate, List.of());
    }

    private Stage joined(Plan rows, WindowJoinBinder joins) {
        if (hasGroupBy() || select.fill() != null || groupingSets.hasGroupingCalls()) {
            throw new LocustException(
                            ErrorCode.FEATURE_NOT_SUPPORTED, "a query with WINDOW JOIN cannot have GROUP BY or FILL")
                    .at(select.windowJoins().getFirst().position())
                    .withHint("It has a row for each row of the left side. Group those in an outer query.");
        }
        context.landmarks().mark("WINDOW JOIN", select.windowJoins().getFirst().position());
        return new Stage(joins.plan(rows, itemNames()), joins::translate, List.of());
    }

    private Stage windowed(Stage stage) {
        return new Stage(
                windows.plan(stage.plan, stage.translation),
                stage.translation.andThen(windows::overOutput),
                stage.implicitKeys);
    }

    private Expression where(AstExpression condition) {
        try {
            Expression bound =
                    ExpressionBinder.withoutAggregates(context, scope, "WHERE").condition(condition, "WHERE");
            return windowJoins == null ? bound : windowJoins.translate(new Operand(bound, condition.position()));
        } catch (LocustException e) {
            SelectList.Item alias = e.code() == ErrorCode.UNDEFINED_COLUMN ? aliasAt(condition, e) : null;
            if (alias == null) {
                throw e;
            }
            throw e.withHint(
                    Windows.occurIn(alias.value().expression()) || (alias.hasAggregate() && windowJoins != null)
                            ? "WHERE runs before windows. QUALIFY filters by their results."
                            : alias.hasAggregate()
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
        Operand bound = WindowBinder.refuseIn("GROUP BY", item != null ? item.value() : afterSelect.bind(key));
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
        plan = firstOf.isEmpty() ? plan : new Plan.NumberRows(plan, List.copyOf(firstOf), 1, "DISTINCT ON");
        return fields.size() == selected.size() ? plan : ColumnLists.firstColumns(plan, selected);
    }

    private void checkMaySortByUnselected(Operand key) {
        if (select.distinct()) {
            throw new LocustException(
                            ErrorCode.INVALID_COLUMN_REFERENCE,
                            "with SELECT DISTINCT, an ORDER BY key must be in the select list")
                    .at(key.position());
        }
    }
}
