package dev.locust.bind.expression;

import dev.locust.ast.AstExpression;
import dev.locust.bind.scope.Context;
import dev.locust.bind.typing.Calls;
import dev.locust.bind.typing.Comparisons;
import dev.locust.bind.typing.Conversions;
import dev.locust.bind.typing.Operand;
import dev.locust.bind.typing.Operators;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.error.Position;
import dev.locust.function.Pick;
import dev.locust.function.SpecialForm;
import dev.locust.function.WindowFunction;
import dev.locust.function.registry.Aggregates;
import dev.locust.function.registry.Functions;
import dev.locust.function.time.TimeFunctions;
import dev.locust.parse.Spelling;
import dev.locust.plan.ArithmeticOperator;
import dev.locust.plan.ComparisonOperator;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.Constant;
import dev.locust.type.Dates;
import dev.locust.type.Type;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Binds calls of scalar functions: those of the registry, and the special forms. */
public final class ScalarCalls {
    /** They look like scalar functions, but belong in FROM. */
    public static final List<String> SERIES = List.of("generate_series", "range");

    static final Set<String> TAKE_A_UNIT = Set.of("date_trunc", "date_part", "date_diff", "datediff");

    private static final Set<String> NAMES = Functions.allNames();
    private static final Constant EMPTY = new Constant("", Type.TEXT);

    private final Context context;

    ScalarCalls(Context context) {
        this.context = context;
    }

    /** Throws unless the call names a scalar function, and has nothing that only an aggregate takes. */
    static void check(String name, AstExpression.Call call) {
        if (SERIES.contains(name)) {
            throw new LocustException(ErrorCode.UNDEFINED_FUNCTION, name + " gives a table, so it is used in FROM")
                    .at(call.name().position());
        }
        if (WindowFunction.named(name) != null) {
            throw new LocustException(
                            ErrorCode.WRONG_OBJECT_TYPE, "window function " + name + " requires an OVER clause")
                    .withHint("Add one, as in OVER (PARTITION BY key ORDER BY time).");
        }
        if (!NAMES.contains(name)) {
            throw new LocustException(
                            ErrorCode.UNDEFINED_FUNCTION,
                            "function \"" + call.name().text() + "\" does not exist")
                    .at(call.name().position())
                    .withHint(hintForUnknown(name));
        }
        checkPlain(name, call);
    }

    static void checkPlain(String name, AstExpression.Call call) {
        if (call.star() || call.distinct() || call.filter() != null) {
            String extra = call.star() ? "*" : call.distinct() ? "DISTINCT" : "FILTER";
            throw new LocustException(ErrorCode.SYNTAX_ERROR, name + " is not an aggregate, so it takes no " + extra);
        }
    }

    private static String hintForUnknown(String name) {
        if (name.equals("interval")) {
            return "Multiply a constant interval, as in n * INTERVAL '1 day'.";
        }
        String instead = ForeignFunctions.hintFor(name);
        if (instead != null) {
            return instead;
        }
        Set<String> known = new TreeSet<>(NAMES);
        known.addAll(Aggregates.names());
        known.addAll(WindowFunction.names());
        return Objects.requireNonNullElse(
                Spelling.suggest(name, known, "functions"), "docs/functions.md lists the functions.");
    }

    Expression bind(String name, List<Operand> arguments, Position at) {
        SpecialForm form = SpecialForm.named(name);
        if (form != null) {
            return special(form, arguments, at);
        }
        if (name.equals("age") && arguments.size() == 1) {
            return Calls.call(name, List.of(new Operand(today("age with one argument", at), at), arguments.getFirst()));
        }
        if (name.equals("timezone")
                && arguments.size() == 2
                && arguments.getFirst().type().equals(Type.INTERVAL)) {
            return Operators.arithmetic(ArithmeticOperator.ADD, asTime(arguments.getLast()), arguments.getFirst());
        }
        if (name.equals("to_utc")
                && arguments.size() == 2
                && arguments.getLast().type().equals(Type.INTERVAL)) {
            return Operators.arithmetic(ArithmeticOperator.SUBTRACT, asTime(arguments.getFirst()), arguments.getLast());
        }
        return Calls.call(name, arguments);
    }

    private Expression special(SpecialForm form, List<Operand> arguments, Position at) {
        String name = form.doc().name();
        if (!form.takes(arguments.size())) {
            throw new LocustException(
                            ErrorCode.UNDEFINED_FUNCTION,
                            name + " cannot take " + arguments.size()
                                    + (arguments.size() == 1 ? " argument" : " arguments"))
                    .withHint("Use " + form.doc().signature() + ".");
        }
        return switch (form) {
            case COALESCE, IFNULL -> coalesce(Conversions.unify(arguments, name));
            case NULLIF -> nullIf(arguments, at);
            case IF -> {
                Expression condition = Conversions.condition(arguments.getFirst(), name);
                List<Expression> values = Conversions.unify(arguments.subList(1, 3), name);
                yield new Expression.Case(List.of(new Expression.When(condition, values.getFirst())), values.getLast());
            }
            case GREATEST, LEAST -> pick(form == SpecialForm.GREATEST, Conversions.unify(arguments, name), at);
            case CONCAT -> concat(arguments.stream().map(ScalarCalls::text).toList());
            case CONCAT_WS -> separated(arguments.getFirst(), arguments.subList(1, arguments.size()));
            case MOD -> Operators.arithmetic(ArithmeticOperator.REMAINDER, arguments.getFirst(), arguments.getLast());
            case PI -> new Constant(Math.PI, Type.DOUBLE);
            case DATE_ADD ->
                Operators.arithmetic(ArithmeticOperator.ADD, asTime(arguments.getFirst()), arguments.getLast());
            case NOW, CURRENT_TIMESTAMP ->
                new Constant(now(form == SpecialForm.NOW ? "now()" : name, at), Type.TIMESTAMP);
            case CURRENT_DATE -> today(name, at);
        };
    }

    private long now(String construct, Position at) {
        context.requireUnmaintained(
                construct,
                at,
                "Its value changes without a commit. Keep the time as a column, and compare it when you read the view.");
        return context.startMicros();
    }

    private Constant today(String construct, Position at) {
        return new Constant(Math.floorDiv(now(construct, at), Dates.MICROS_PER_DAY), Type.DATE);
    }

    private static Operand asTime(Operand operand) {
        if (operand.isUntyped()) {
            return new Operand(Conversions.cast(operand, Type.TIMESTAMP), operand.position());
        }
        if (!TimeFunctions.isTime(operand.type())) {
            throw new LocustException(
                            ErrorCode.DATATYPE_MISMATCH, "a date or a timestamp is needed here, not " + operand.type())
                    .at(operand.position());
        }
        return operand;
    }

    private static Expression coalesce(List<Expression> values) {
        return values.size() == 1 ? values.getFirst() : new Expression.Coalesce(values);
    }

    private Expression nullIf(List<Operand> arguments, Position at) {
        Operand first = arguments.getFirst();
        context.repetition().charge(first, 1);
        Expression equal =
                Comparisons.compare(ComparisonOperator.EQUAL, first, arguments.getLast(), at, context.repetition());
        Expression value =
                first.isUntyped() ? Conversions.unify(arguments, "nullif").getFirst() : first.expression();
        return new Expression.Case(List.of(new Expression.When(equal, new Constant(null, value.type()))), value);
    }

    /** A NULL is replaced with one of the other values, which changes nothing. */
    private Expression pick(boolean isGreatest, List<Expression> values, Position at) {
        Expression any = coalesce(values);
        if (values.size() == 1 || any.type().equals(Type.NULL)) {
            return values.getFirst();
        }
        context.repetition().charge(new Operand(any, at), values.size());
        Stream<Expression> others = values.stream().skip(1).map(value -> coalesce(List.of(value, any)));
        return new Expression.Call(
                new Pick(any.type(), isGreatest),
                Stream.concat(Stream.of(any), others).toList());
    }

    private static Expression text(Operand operand) {
        return Conversions.cast(operand, Type.TEXT);
    }

    private static Expression concat(List<Expression> texts) {
        return Calls.internal(
                "$concat",
                texts.stream().map(text -> coalesce(List.of(text, EMPTY))).toArray(Expression[]::new));
    }

    /** Each value that is not NULL brings a separator before it, and the first of those is cut off. */
    private Expression separated(Operand separator, List<Operand> values) {
        context.repetition().charge(separator, values.size());
        Expression between = text(separator);
        Expression joined = concat(values.stream()
                .map(value -> Calls.internal("$concat", between, text(value)))
                .toList());
        Expression start = new Expression.Arithmetic(
                ArithmeticOperator.ADD, Calls.internal("length", between), new Constant(1L, Type.BIGINT), Type.BIGINT);
        return Calls.internal("substr", joined, start);
    }
}
