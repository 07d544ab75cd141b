package dev.locust.parse;

import static dev.locust.parse.Tokens.identifier;
import static dev.locust.parse.Tokens.position;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.parse.grammar.LocustParser.AliasContext;
import dev.locust.parse.grammar.LocustParser.AllColumnsContext;
import dev.locust.parse.grammar.LocustParser.BareFromContext;
import dev.locust.parse.grammar.LocustParser.BodyContext;
import dev.locust.parse.grammar.LocustParser.ColumnNamesContext;
import dev.locust.parse.grammar.LocustParser.DerivedContext;
import dev.locust.parse.grammar.LocustParser.DirectionContext;
import dev.locust.parse.grammar.LocustParser.ExpressionContext;
import dev.locust.parse.grammar.LocustParser.FileContext;
import dev.locust.parse.grammar.LocustParser.FunctionContext;
import dev.locust.parse.grammar.LocustParser.GroupByContext;
import dev.locust.parse.grammar.LocustParser.LimitContext;
import dev.locust.parse.grammar.LocustParser.NamedContext;
import dev.locust.parse.grammar.LocustParser.NestedQueryContext;
import dev.locust.parse.grammar.LocustParser.OrderByContext;
import dev.locust.parse.grammar.LocustParser.PathContext;
import dev.locust.parse.grammar.LocustParser.QueryContext;
import dev.locust.parse.grammar.LocustParser.RelationContext;
import dev.locust.parse.grammar.LocustParser.SelectContext;
import dev.locust.parse.grammar.LocustParser.SelectItemContext;
import dev.locust.parse.grammar.LocustParser.SingleColumnContext;
import dev.locust.parse.grammar.LocustParser.ValueContext;
import dev.locust.parse.grammar.LocustParser.ValuesContext;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Builds the nodes of queries and of what they read. */
final class RelationBuilder {
    private RelationBuilder() {}

    static Query query(QueryContext query) {
        if (query.body() instanceof NestedQueryContext nested && query.getChildCount() == 1) {
            return query(nested.query());
        }
        return new Query(
                body(query.body()),
                query.orderBy() == null ? List.of() : orderBy(query.orderBy()),
                query.limit() == null ? null : limit(query.limit()),
                query.offset() == null ? null : value(query.offset().value()),
                position(query));
    }

    private static Query.Body body(BodyContext body) {
        return switch (body) {
            case SelectContext select -> select(select);
            case BareFromContext from ->
                new Query.Select(
                        false,
                        List.of(new Query.AllColumns(null, position(from.start))),
                        relation(from.relation()),
                        from.where == null ? null : expression(from.where),
                        List.of(),
                        false,
                        null);
            case ValuesContext values ->
                new Query.Values(values.row().stream()
                        .map(row -> new Query.Row(expressions(row.expression()), position(row)))
                        .toList());
            case NestedQueryContext nested ->
                Query.Select.of(
                        List.of(new Query.AllColumns(null, position(nested))),
                        new Relation.Subquery(query(nested.query()), null));
            default -> throw new IllegalStateException("no node for " + body.getClass());
        };
    }

    private static Query.Select select(SelectContext select) {
        GroupByContext groupBy = select.groupBy();
        return new Query.Select(
                select.DISTINCT() != null,
                select.selectItem().stream().map(RelationBuilder::selectItem).toList(),
                select.relation() == null ? null : relation(select.relation()),
                select.where == null ? null : expression(select.where),
                groupBy == null ? List.of() : expressions(groupBy.expression()),
                groupBy != null && groupBy.ALL() != null,
                select.having == null ? null : expression(select.having));
    }

    private static Query.SelectItem selectItem(SelectItemContext item) {
        if (item instanceof AllColumnsContext all) {
            return new Query.AllColumns(all.name() == null ? null : identifier(all.name()), position(all));
        }
        SingleColumnContext column = (SingleColumnContext) item;
        ParserRuleContext alias = column.word() != null ? column.word() : column.bareName();
        return new Query.SingleColumn(
                expression(column.expression()),
                alias == null ? null : newName(alias),
                Tokens.text(column.expression()));
    }

    static Relation relation(RelationContext relation) {
        AliasContext written = relation.getRuleContext(AliasContext.class, 0);
        Relation.Alias alias = written == null ? null : alias(written);
        return switch (relation) {
            case NamedContext named
            when named.word() != null ->
                new Relation.SystemTable(identifier(named.name()), identifier(named.word()), alias);
            case NamedContext named -> new Relation.TableName(identifier(named.name()), alias);
            case DerivedContext derived -> new Relation.Subquery(query(derived.query()), alias);
            case FileContext file -> FileBuilder.file(file.start, alias);
            case FunctionContext call ->
                new Relation.Function(identifier(call.name()), FileBuilder.arguments(call.namedArgument()), alias);
            default -> throw new IllegalStateException("no node for " + relation.getClass());
        };
    }

    private static Relation.Alias alias(AliasContext alias) {
        return new Relation.Alias(
                newName(alias.name() != null ? alias.name() : alias.bareName()), columnNames(alias.columnNames()));
    }

    private static List<Query.SortItem> orderBy(OrderByContext orderBy) {
        if (orderBy.ALL() != null) {
            return List.of(sortItem(null, orderBy.direction()));
        }
        return orderBy.sortItem().stream()
                .map(item -> sortItem(expression(item.expression()), item.direction()))
                .toList();
    }

    private static Query.SortItem sortItem(@Nullable AstExpression key, DirectionContext direction) {
        boolean descending = direction.DESC() != null;
        // NULL is the largest value.
        boolean nullsFirst = direction.NULLS() == null ? descending : direction.FIRST() != null;
        return new Query.SortItem(key, descending, nullsFirst);
    }

    private static @Nullable AstExpression limit(LimitContext limit) {
        if (limit.value() != null) {
            return value(limit.value());
        }
        return limit.ALL() != null ? null : new AstExpression.NumberLiteral("1", position(limit));
    }

    static List<Identifier> columnNames(@Nullable ColumnNamesContext names) {
        return names == null
                ? List.of()
                : names.path().stream().map(RelationBuilder::columnName).toList();
    }

    static Identifier columnName(PathContext path) {
        return notEmpty(new Identifier(ExpressionBuilder.name(path).text(), false, position(path)));
    }

    /** A name that is being given to something. Elsewhere {@code ""} may be the empty string. */
    static Identifier newName(ParserRuleContext name) {
        return notEmpty(identifier(name));
    }

    private static Identifier notEmpty(Identifier name) {
        if (name.text().isEmpty()) {
            throw new LocustException(ErrorCode.SYNTAX_ERROR, "a name cannot be empty").at(name.position());
        }
        return name;
    }

    static List<AstExpression> expressions(List<ExpressionContext> expressions) {
        return expressions.stream().map(RelationBuilder::expression).toList();
    }

    static AstExpression expression(ExpressionContext expression) {
        return checked(ExpressionBuilder.expression(expression));
    }

    static AstExpression value(ValueContext value) {
        return checked(ExpressionBuilder.value(value, 0));
    }

    private static AstExpression checked(AstExpression expression) {
        Limits.checkDepth(expression);
        return expression;
    }
}
