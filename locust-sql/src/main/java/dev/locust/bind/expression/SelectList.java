package dev.locust.bind.expression;

import dev.locust.ast.AstExpression;
import dev.locust.ast.AstExpression.Name;
import dev.locust.ast.Identifier;
import dev.locust.ast.Query;
import dev.locust.bind.scope.ColumnLists;
import dev.locust.bind.scope.Scope;
import dev.locust.bind.typing.Operand;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.ColumnRef;
import dev.locust.plan.Expressions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A query's bound select items, with {@code *} spelled out. Later clauses refer to them by name or position. */
public final class SelectList {
    public static final SelectList EMPTY = new SelectList(List.of());

    /** A result column; {@code readsColumn} and {@code hasAggregate} decide whether it is an implicit key. */
    public record Item(String name, Operand value, boolean readsColumn, boolean hasAggregate) {
        public boolean isImplicitKey() {
            return readsColumn && !hasAggregate;
        }
    }

    private final List<Item> items;
    private final Map<String, List<Item>> byName = new HashMap<>();

    private SelectList(List<Item> items) {
        this.items = items;
        for (Item item : items) {
            byName.computeIfAbsent(Identifier.fold(item.name), _ -> new ArrayList<>())
                    .add(item);
        }
    }

    public static SelectList bind(List<Query.SelectItem> written, Scope scope, ExpressionBinder binder) {
        List<Item> items = new ArrayList<>();
        for (Query.SelectItem item : written) {
            switch (item) {
                case Query.AllColumns all -> addAll(all, scope, items);
                case Query.SingleColumn column -> items.add(item(column, scope, binder));
            }
            ColumnLists.checkCount(items.size());
        }
        return new SelectList(items);
    }

    private static Item item(Query.SingleColumn column, Scope scope, ExpressionBinder binder) {
        Operand value = binder.bind(column.expression());
        Expression bound = value.expression();
        // A missing column is a constant, but still a key.
        boolean readsColumn = Expressions.contains(bound, ColumnRef.class)
                || (hasName(column.expression()) && !Expressions.contains(bound, Expression.Outer.class));
        return new Item(
                nameOf(column, scope, binder.names()),
                value,
                readsColumn,
                AggregateBinder.occursIn(column.expression()) || usesAggregate(bound, scope));
    }

    /** Whether it has one of the columns that stand in for aggregates, window functions and calls of {@code grouping}. */
    public static boolean usesAggregate(Expression expression, Scope scope) {
        for (Expression child : expression.children()) {
            if (usesAggregate(child, scope)) {
                return true;
            }
        }
        return expression instanceof ColumnRef column && (column.index() < 0 || column.index() >= scope.width());
    }

    private static void addAll(Query.AllColumns all, Scope scope, List<Item> items) {
        List<Scope.Column> columns = all.table() == null ? scope.visible() : scope.visibleOf(all.table());
        if (scope.width() == 0) {
            throw new LocustException(ErrorCode.SYNTAX_ERROR, "SELECT * needs a FROM that has columns")
                    .at(all.position())
                    .withHint("Name a table or file after FROM. A JSON file has no columns until it has a field.");
        }
        for (Scope.Column column : columns) {
            items.add(new Item(column.name(), new Operand(scope.read(column), all.position()), true, false));
        }
    }

    private static String nameOf(Query.SingleColumn column, Scope scope, Names names) {
        if (column.alias() != null) {
            return column.alias().text();
        }
        if (column.expression() instanceof Name name) {
            if (names.isOuter(name)) {
                return name.parts().getLast().text();
            }
            ColumnRef found = scope.find(name);
            return found == null ? scope.unqualified(name) : scope.nameOf(found.index());
        }
        return column.text();
    }

    private static boolean hasName(AstExpression expression) {
        for (AstExpression child : expression.children()) {
            if (hasName(child)) {
                return true;
            }
        }
        return expression instanceof Name;
    }

    public List<Item> items() {
        return items;
    }

    /** The item with this name, if any. Namesakes are fine if they compute the same. */
    public @Nullable Item named(Name name) {
        List<Item> matches = byName.get(Identifier.fold(name.text()));
        if (matches == null) {
            return null;
        }
        Item first = matches.getFirst();
        if (matches.stream().anyMatch(item -> !item.value.expression().equals(first.value.expression()))) {
            throw new LocustException(
                            ErrorCode.AMBIGUOUS_COLUMN,
                            "\"" + name.text() + "\" could mean more than one result column")
                    .at(name.position())
                    .withHint("Give the columns different names with AS, or use a position.");
        }
        return first;
    }

    /** The item that a key such as the 2 of ORDER BY 2 stands for; null if the key is no literal. */
    public @Nullable Item atPosition(AstExpression key, String clause) {
        if (key instanceof AstExpression.StringLiteral) {
            throw new LocustException(ErrorCode.SYNTAX_ERROR, clause + " a string has no effect")
                    .at(key.position())
                    .withHint("A column's name takes double quotes, or none.");
        }
        if (!(key instanceof AstExpression.NumberLiteral number)) {
            return null;
        }
        int position = number.text().matches("\\d{1,9}") ? Integer.parseInt(number.text()) : 0;
        if (position < 1 || position > items.size()) {
            throw new LocustException(
                            ErrorCode.INVALID_COLUMN_REFERENCE,
                            clause + " position " + number.text() + " is not in the select list")
                    .at(key.position())
                    .withHint("Positions run from 1 to " + items.size() + ".");
        }
        return items.get(position - 1);
    }
}
