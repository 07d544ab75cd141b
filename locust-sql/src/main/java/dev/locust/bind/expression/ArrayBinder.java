package dev.locust.bind.expression;

import dev.locust.ast.AstExpression;
import dev.locust.ast.Identifier;
import dev.locust.ast.Query;
import dev.locust.ast.Relation;
import dev.locust.ast.Window;
import dev.locust.bind.scope.Context;
import dev.locust.bind.typing.Comparisons;
import dev.locust.bind.typing.Conversions;
import dev.locust.bind.typing.Operand;
import dev.locust.catalog.ArrayText;
import dev.locust.catalog.Identifiers;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.error.Position;
import dev.locust.plan.ComparisonOperator;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.Constant;
import dev.locust.plan.Expressions;
import dev.locust.plan.Plans;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Binds what takes an array apart: ANY and ALL, subscripts, and functions such as {@code array_length}. An array is no
 * value of the engine's, but a list of expressions that is known here. So it can stand nowhere else.
 */
public record ArrayBinder(ExpressionBinder binder) {
    private static final Set<String> MAKERS = Set.of("current_schemas", "string_to_array", "parse_ident");
    private static final Set<String> READERS =
            Set.of("array_lower", "array_upper", "array_length", "cardinality", "array_to_string", "_pg_expandarray");

    /** The array columns of the catalog's tables that have no rows. */
    private static final Set<String> KEY_COLUMNS = Set.of("conkey", "confkey", "indkey");

    private static final Constant NULL = new Constant(null, Type.NULL);

    static boolean accepts(String function) {
        return MAKERS.contains(function) || READERS.contains(function);
    }

    static LocustException misplaced() {
        return new LocustException(ErrorCode.FEATURE_NOT_SUPPORTED, "an array is not supported here")
                .withHint(
                        "An array can stand in ANY, ALL, unnest, array_length or array_to_string, or before a subscript.");
    }

    Expression quantified(AstExpression.AnyElement node) {
        Operand operand = binder.oidOrValue(node.operand());
        List<Operand> elements = elements(node.array());
        if (elements == null) {
            return new Constant(null, Type.BOOLEAN);
        }
        if (elements.isEmpty()) {
            return node.all() ? Constant.TRUE : Constant.FALSE;
        }
        if (node.operator() == (node.all() ? ComparisonOperator.NOT_EQUAL : ComparisonOperator.EQUAL)) {
            Expression in = Comparisons.in(operand, elements, context().repetition());
            return node.all() ? new Expression.Not(in) : in;
        }
        context().repetition().charge(operand, elements.size() - 1);
        List<Expression> terms = elements.stream()
                .map(element -> Comparisons.compare(
                        node.operator(),
                        operand,
                        element,
                        node.position(),
                        context().repetition()))
                .toList();
        return node.all() ? Expressions.allOf(terms) : Expressions.anyOf(terms);
    }

    Expression subscript(AstExpression.Subscript node) {
        Position at = node.position();
        Operand index = binder.bind(node.index());
        if (node.array() instanceof AstExpression.Name name) {
            Operand column = binder.bind(name);
            return column.isUntyped() ? NULL : CatalogCalls.apply(context(), "$element", List.of(column, index), at);
        }
        List<Operand> elements = elements(node.array());
        if (elements == null || elements.isEmpty()) {
            return new Constant(null, declaredType(node.array()));
        }
        context().repetition().charge(index, elements.size() - 1);
        List<Expression> values = Conversions.unify(elements, "ARRAY");
        Expression place = Conversions.cast(index, Type.BIGINT);
        List<Expression.When> branches = new ArrayList<>();
        for (Expression value : values) {
            Constant number = new Constant(branches.size() + 1L, Type.BIGINT);
            branches.add(
                    new Expression.When(new Expression.Comparison(ComparisonOperator.EQUAL, place, number), value));
        }
        return new Expression.Case(
                List.copyOf(branches), new Constant(null, values.getFirst().type()));
    }

    /** The only records are those of {@code _pg_expandarray}, of which there are none. Any other value is an error. */
    Expression field(AstExpression.FieldOf node) {
        Operand record = binder.bind(node.operand());
        if (!(record.isUntyped() || record.type().equals(Type.TEXT))
                || !Set.of("x", "n").contains(node.field().folded())) {
            throw new LocustException(
                    ErrorCode.DATATYPE_MISMATCH,
                    record.type() + " has no field \"" + node.field().text() + "\"");
        }
        return CatalogCalls.apply(context(), "$field", List.of(record), node.position());
    }

    Expression call(String name, AstExpression.Call call) {
        if (MAKERS.contains(name)) {
            throw misplaced();
        }
        checkCall(name, call, name.startsWith("array_") ? 2 : 1);
        AstExpression array = call.arguments().getFirst();
        if (name.equals("array_to_string")) {
            return join(array, call.arguments().getLast(), call.position());
        }
        List<Operand> elements = elements(array);
        if (name.equals("_pg_expandarray")) {
            if (array instanceof AstExpression.Name column
                    && elements == null
                    && KEY_COLUMNS.contains(column.parts().getLast().folded())) {
                return NULL;
            }
            throw new LocustException(
                    ErrorCode.FEATURE_NOT_SUPPORTED, name + " takes only the key of a constraint or an index");
        }
        if (elements != null && name.equals("cardinality")) {
            return new Constant((long) elements.size(), Type.BIGINT);
        }
        return elements == null
                        || elements.isEmpty()
                        || !Objects.equals(constant(call.arguments().getLast(), Type.BIGINT), 1L)
                ? new Constant(null, Type.BIGINT)
                : new Constant(name.equals("array_lower") ? 1L : elements.size(), Type.BIGINT);
    }

    private Expression join(AstExpression array, AstExpression separator, Position at) {
        if (array instanceof AstExpression.Concatenation both && both.right() instanceof AstExpression.ArrayQuery) {
            if (elements(both.left()) != null) {
                throw misplaced();
            }
            return join(both.right(), separator, at);
        }
        if (array instanceof AstExpression.ArrayQuery rows) {
            return joinRows(rows.query(), (String) constant(separator, Type.TEXT), at);
        }
        List<Operand> elements = elements(array);
        return elements == null
                ? new Constant(null, Type.TEXT)
                : new ScalarCalls(context())
                        .bind(
                                "concat_ws",
                                Plans.concat(
                                        List.of(binder.bind(separator)),
                                        elements.isEmpty() ? List.of(new Operand(NULL, at)) : elements),
                                at);
    }

    /** As {@code string_agg} over the query's rows, which are numbered first since an aggregate forgets their order. */
    private Expression joinRows(Query query, @Nullable String separator, Position at) {
        if (separator == null) {
            return new Constant(null, Type.TEXT);
        }
        if (query.body() instanceof Query.Select select && select.items().size() > 1) {
            throw new LocustException(ErrorCode.SYNTAX_ERROR, "this subquery must have one column")
                    .at(query.position());
        }
        Identifier element = new Identifier("array element", false, at);
        Identifier place = new Identifier("array place", false, at);
        AstExpression value = new AstExpression.Name(List.of(element), at);
        AstExpression rowNumber = new AstExpression.Over(
                AstExpression.Call.of(new Identifier("row_number", false, at), List.of(), at),
                false,
                new Window(null, false, List.of(), List.of(), null),
                at);
        AstExpression joined = new AstExpression.Call(
                new Identifier("string_agg", false, at),
                List.of(value, new AstExpression.StringLiteral(separator, at)),
                false,
                false,
                List.of(new Query.SortItem(new AstExpression.Name(List.of(place), at), false, false)),
                false,
                null,
                at);
        Query numbered = select(List.of(value, rowNumber), query, List.of(element));
        Operand text =
                binder.bind(new AstExpression.Subquery(select(List.of(joined), numbered, List.of(element, place)), at));
        return new Expression.Coalesce(List.of(text.expression(), new Constant("", Type.TEXT)));
    }

    private static Query select(List<AstExpression> values, Query from, List<Identifier> columns) {
        List<Query.SelectItem> items = values.stream()
                .<Query.SelectItem>map(value -> new Query.SingleColumn(value, null, "array"))
                .toList();
        Relation rows = new Relation.Subquery(from, new Relation.Alias(columns.getFirst(), columns));
        return Query.of(Query.Select.of(items, rows), from.position());
    }

    /** The type of the elements where there are none to tell it, as when a parameter is only described. */
    public static Type declaredType(AstExpression array) {
        return array instanceof AstExpression.ArrayCast cast ? cast.element() : Type.NULL;
    }

    /** Null for an array that is NULL. */
    public @Nullable List<Operand> elements(AstExpression array) {
        try {
            return switch (array) {
                case AstExpression.ArrayOf list -> listed(list);
                case AstExpression.ArrayCast cast -> cast(elements(cast.operand()), cast.element());
                case AstExpression.Call call
                when MAKERS.contains(call.name().folded()) -> strings(made(call), call.position());
                default -> written(binder.bind(array).folded());
            };
        } catch (LocustException e) {
            throw e.at(array.position());
        }
    }

    private List<Operand> listed(AstExpression.ArrayOf list) {
        List<Operand> elements = new ArrayList<>();
        for (AstExpression element : list.elements()) {
            elements.add(binder.bind(element));
        }
        return elements;
    }

    private static @Nullable List<Operand> cast(@Nullable List<Operand> elements, Type type) {
        return elements == null
                ? null
                : elements.stream()
                        .map(element -> new Operand(Conversions.cast(element, type), element.position()))
                        .toList();
    }

    private static @Nullable List<Operand> written(Operand array) {
        if (array.type().equals(Type.NULL) || array.expression().equals(new Constant(null, Type.TEXT))) {
            return null;
        }
        if (array.expression() instanceof Constant(String text, Type _)) {
            return strings(ArrayText.parse(text), array.position());
        }
        throw new LocustException(ErrorCode.DATATYPE_MISMATCH, "an array is needed here, not " + array.type())
                .withHint("Write it as ARRAY[a, b] or '{1,2}'. No column holds arrays.");
    }

    private static @Nullable List<Operand> strings(@Nullable List<@Nullable String> texts, Position at) {
        if (texts == null) {
            return null;
        }
        List<Operand> elements = new ArrayList<>();
        for (String text : texts) {
            elements.add(text == null ? new Operand(NULL, at) : Operand.string(text, at));
        }
        return elements;
    }

    /** The result of one of the functions that give an array, whose arguments must be constants. */
    public @Nullable List<@Nullable String> made(AstExpression.Call call) {
        String name = call.name().folded();
        checkCall(name, call, name.equals("string_to_array") ? 2 : 1);
        Object first = constant(call.arguments().getFirst(), name.equals("current_schemas") ? Type.BOOLEAN : Type.TEXT);
        if (first == null) {
            return null;
        }
        return new ArrayList<>(
                switch (name) {
                    case "current_schemas" -> first.equals(1L) ? List.of("pg_catalog", "public") : List.of("public");
                    case "parse_ident" -> Identifiers.parse((String) first);
                    default ->
                        split((String) first, (String) constant(call.arguments().getLast(), Type.TEXT));
                });
    }

    private static List<String> split(String text, @Nullable String separator) {
        if (text.isEmpty() || separator == null) {
            return text.codePoints().mapToObj(Character::toString).toList();
        }
        return separator.isEmpty() ? List.of(text) : List.of(text.split(Pattern.quote(separator), -1));
    }

    private @Nullable Object constant(AstExpression node, Type type) {
        return Constants.evaluate(Conversions.cast(binder.bind(node), type), node.position());
    }

    private static void checkCall(String name, AstExpression.Call call, int argumentCount) {
        ScalarCalls.checkPlain(name, call);
        if (call.arguments().size() != argumentCount) {
            throw new LocustException(
                            ErrorCode.UNDEFINED_FUNCTION,
                            name + " takes " + (argumentCount == 1 ? "one argument" : "two arguments"))
                    .at(call.position());
        }
    }

    private Context context() {
        return binder.names().context();
    }
}
