package dev.locust.bind.expression;

import dev.locust.ast.AstExpression;
import dev.locust.ast.Identifier;
import dev.locust.bind.scope.Context;
import dev.locust.bind.scope.Scope;
import dev.locust.bind.typing.Conversions;
import dev.locust.bind.typing.Operand;
import dev.locust.catalog.CatalogFunction;
import dev.locust.catalog.CatalogFunctions;
import dev.locust.catalog.Identifiers;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.error.Position;
import dev.locust.plan.ComparisonOperator;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.Constant;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Binds the functions about the catalog, and casts to types such as {@code regclass}. A value of such a type is its
 * name, as TEXT, except where it is compared, cast to a number or passed as an oid: there it is its oid.
 */
record CatalogCalls(ExpressionBinder binder) {
    private static final Set<String> WITHOUT_PARENTHESES =
            Set.of("current_user", "session_user", "current_role", "user", "current_schema", "current_catalog");
    private static final Set<String> PRIVILEGE_TESTS =
            Set.of("has_table_privilege", "has_schema_privilege", "has_database_privilege", "has_any_column_privilege");
    private static final Set<String> READING_PRIVILEGES = Set.of("select", "usage", "connect");
    private static final Set<String> TAKING_TABLE_NAMES =
            Set.of("pg_get_viewdef", "pg_table_size", "pg_relation_size", "pg_total_relation_size", "pg_indexes_size");

    static boolean accepts(String name) {
        return !name.startsWith("$") && (CatalogFunctions.exists(name) || PRIVILEGE_TESTS.contains(name));
    }

    /**
     * What a word such as {@code current_user} means if it names no column. Beside a column like {@code user_id}, a bare
     * {@code user} is more likely a slip.
     */
    static @Nullable Expression bareWord(AstExpression.Name name, Scope scope, Context context) {
        String word = Identifier.fold(name.text());
        boolean isCall = WITHOUT_PARENTHESES.contains(word)
                && !name.parts().getFirst().quoted()
                && scope.visibleNames().stream()
                        .noneMatch(column -> Identifier.fold(column).contains(word));
        return isCall ? apply(context, word, List.of(), name.position()) : null;
    }

    Expression call(String name, AstExpression.Call call) {
        ScalarCalls.checkPlain(name, call);
        Position at = call.position();
        List<Operand> arguments = new ArrayList<>();
        for (AstExpression argument : call.arguments()) {
            arguments.add(name.equals("quote_ident") ? binder.bind(argument) : binder.oidOrValue(argument));
        }
        if (PRIVILEGE_TESTS.contains(name)) {
            return privilege(name, arguments, at);
        }
        if (TAKING_TABLE_NAMES.contains(name) && !arguments.isEmpty()) {
            arguments.set(0, oid("regclass", arguments.getFirst()));
        }
        if (name.equals("format_type") && arguments.size() == 2) {
            Expression modifier = Conversions.cast(arguments.getLast(), Type.BIGINT);
            arguments.set(
                    1, new Operand(new Expression.Coalesce(List.of(modifier, new Constant(-1L, Type.BIGINT))), at));
        }
        return apply(context(), name, arguments, at);
    }

    /** The name. */
    Expression cast(AstExpression.ObjectCast cast) {
        if (!cast.type().equals("regproc")) {
            return apply(context(), "$" + cast.type() + "_name", List.of(oidOf(cast)), cast.position());
        }
        // Functions have no oids. Columns such as typinput hold their names.
        String name = binder.bind(cast.operand()).literalText();
        if (name == null) {
            throw new LocustException(ErrorCode.FEATURE_NOT_SUPPORTED, "only a string can be cast to regproc");
        }
        return new Constant(Identifiers.parse(name).getLast(), Type.TEXT);
    }

    /** Whether the expression has a name and an oid. */
    static boolean namesObject(AstExpression node) {
        return node instanceof AstExpression.ObjectCast cast
                ? !cast.type().equals("regproc")
                : node instanceof AstExpression.Call call && call.name().text().equalsIgnoreCase("to_regclass");
    }

    /** The oid of an expression that {@link #namesObject}. */
    Operand oidOf(AstExpression node) {
        return node instanceof AstExpression.ObjectCast cast
                ? oid(cast.type(), binder.oidOrValue(cast.operand()))
                : oid("regclass", binder.bind(node));
    }

    private Operand oid(String type, Operand value) {
        return value.type().equals(Type.BIGINT)
                ? value
                : new Operand(
                        apply(context(), "$" + type + "_oid", List.of(value), value.position()), value.position());
    }

    /** Every session may read everything. Whether it may write is not the catalog's to know. */
    private Expression privilege(String name, List<Operand> arguments, Position at) {
        String asked = arguments.size() == 2 || arguments.size() == 3
                ? arguments.getLast().literalText()
                : null;
        if (asked == null
                || Stream.of(asked.split(",", -1))
                        .noneMatch(each -> READING_PRIVILEGES.contains(Identifier.fold(each.strip())))) {
            throw new LocustException(
                            ErrorCode.FEATURE_NOT_SUPPORTED, name + " can only ask about SELECT, USAGE or CONNECT")
                    .withHint("Use " + name + "([user,] object, 'privilege').");
        }
        Operand object = arguments.get(arguments.size() - 2);
        Expression found = switch (name) {
            case "has_database_privilege" -> apply(context(), "pg_database_size", List.of(object), at);
            case "has_schema_privilege" -> oid("regnamespace", object).expression();
            default -> apply(context(), "pg_table_size", List.of(oid("regclass", object)), at);
        };
        return new Expression.Comparison(ComparisonOperator.GREATER_OR_EQUAL, found, new Constant(0L, Type.BIGINT));
    }

    /** Calls one of {@link CatalogFunctions}, at once if its arguments are constants. */
    static Expression apply(Context context, String name, List<Operand> arguments, Position at) {
        CatalogFunction function = CatalogFunctions.resolve(name, context.catalog(name.replace("$", ""), at));
        checkArguments(function, arguments);
        List<Expression> values = new ArrayList<>();
        List<Object> constants = new ArrayList<>();
        for (Operand argument : arguments) {
            Expression value =
                    Conversions.cast(argument.folded(), function.parameters().get(values.size()));
            values.add(value);
            if (value instanceof Constant(Object stored, Type _)) {
                if (stored == null) {
                    return new Constant(null, function.type());
                }
                constants.add(stored);
            }
        }
        try {
            return constants.size() == values.size()
                    ? new Constant(function.apply(constants), function.type())
                    : new Expression.Call(function, List.copyOf(values));
        } catch (LocustException e) {
            throw e.at(at);
        }
    }

    private static void checkArguments(CatalogFunction function, List<Operand> arguments) {
        List<Type> parameters = function.parameters();
        boolean fits = arguments.size() >= function.required()
                && arguments.size() <= parameters.size()
                && IntStream.range(0, arguments.size())
                        .allMatch(index -> arguments.get(index).isUntyped()
                                || arguments.get(index).type().equals(parameters.get(index)));
        if (!fits) {
            String name = function.name().replace("$", "");
            throw new LocustException(
                            ErrorCode.UNDEFINED_FUNCTION,
                            "function " + signature(name, arguments.stream().map(Operand::type)) + " does not exist")
                    .withHint("Use " + signature(name, parameters.stream()) + ".");
        }
    }

    private static String signature(String name, Stream<Type> types) {
        return types.map(Type::toString).collect(Collectors.joining(", ", name + "(", ")"));
    }

    private Context context() {
        return binder.names().context();
    }
}
