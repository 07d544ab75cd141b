package dev.locust.bind.expression;

import static dev.locust.plan.ComparisonOperator.EQUAL;
import static dev.locust.plan.ComparisonOperator.GREATER_OR_EQUAL;
import static dev.locust.plan.ComparisonOperator.LESS_OR_EQUAL;
import static dev.locust.plan.ComparisonOperator.NOT_EQUAL;

import dev.locust.ast.AstExpression;
import dev.locust.bind.scope.Context;
import dev.locust.bind.scope.Correlation;
import dev.locust.bind.scope.Scope;
import dev.locust.bind.typing.Calls;
import dev.locust.bind.typing.Comparisons;
import dev.locust.bind.typing.Conversions;
import dev.locust.bind.typing.Numbers;
import dev.locust.bind.typing.Operand;
import dev.locust.bind.typing.Operators;
import dev.locust.bind.typing.Repetition;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.error.Position;
import dev.locust.parse.Spelling;
import dev.locust.plan.ComparisonOperator;
import dev.locust.plan.Equality;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.Constant;
import dev.locust.plan.Expressions;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.List;

/** Binds the expressions of one clause. */
public final class ExpressionBinder {
    private static final String DEFAULT_ESCAPE = "\\";

    /** What a clause makes of a call of an aggregate. */
    @FunctionalInterface
    public interface AggregatePolicy {
        Expression bind(AstExpression.Call call);
    }

    /** What a clause makes of a window function. */
    @FunctionalInterface
    interface WindowPolicy {
        Expression bind(AstExpression.Over call);
    }

    private final Names names;
    private final AggregatePolicy aggregates;
    private final WindowPolicy windows;
    private final Repetition repetition;

    public ExpressionBinder(Names names, AggregatePolicy aggregates, WindowPolicy windows) {
        this.names = names;
        this.aggregates = aggregates;
        this.windows = windows;
        this.repetition = names.context().repetition();
    }

    /** For a place, such as WHERE, that allows no aggregate. */
    public static ExpressionBinder withoutAggregates(Context context, Scope scope, String place) {
        return new ExpressionBinder(
                new Names(context, scope, SelectList.EMPTY),
                call -> {
                    throw AggregateBinder.notAllowed(place, call.position());
                },
                call -> {
                    throw WindowBinder.notAllowed(place, call.position());
                });
    }

    Names names() {
        return names;
    }

    public Operand bind(AstExpression node) {
        names.context().complexity().enterExpression(node.position());
        try {
            return switch (node) {
                case AstExpression.Name e -> names.resolve(e);
                case AstExpression.StringLiteral e -> Operand.string(e.value(), e.position());
                case AstExpression.Parameter e -> parameter(e);
                default -> new Operand(lower(node), node.position());
            };
        } catch (LocustException e) {
            throw e.at(node.position());
        } finally {
            names.context().complexity().leaveExpression();
        }
    }

    public Expression condition(AstExpression node, String construct) {
        return Conversions.condition(bind(node), construct);
    }

    private Expression lower(AstExpression node) {
        return switch (node) {
            case AstExpression.Name _, AstExpression.StringLiteral _, AstExpression.Parameter _ ->
                bind(node).expression();
            case AstExpression.NumberLiteral e -> Numbers.literal(e.text());
            case AstExpression.BooleanLiteral e -> e.value() ? Constant.TRUE : Constant.FALSE;
            case AstExpression.NullLiteral _ -> new Constant(null, Type.NULL);
            case AstExpression.Signed e -> Operators.sign(e.negative(), bind(e.operand()));
            case AstExpression.Arithmetic e -> Operators.arithmetic(e.operator(), bind(e.left()), bind(e.right()));
            case AstExpression.Concatenation e ->
                Calls.internal(
                        "$concat",
                        Conversions.cast(bind(e.left()), Type.TEXT),
                        Conversions.cast(bind(e.right()), Type.TEXT));
            case AstExpression.Comparison e -> comparison(e);
            case AstExpression.And e -> new Expression.And(conditions(e.terms(), "AND"));
            case AstExpression.Or e -> new Expression.Or(conditions(e.terms(), "OR"));
            case AstExpression.Not(AstExpression.IsDistinct e, Position _) -> isNotDistinct(e);
            case AstExpression.Not e -> new Expression.Not(condition(e.operand(), "NOT"));
            case AstExpression.Is e -> is(e);
            case AstExpression.IsDistinct e -> new Expression.Not(isNotDistinct(e));
            case AstExpression.Between e -> between(e);
            case AstExpression.InList e -> e.operand() instanceof AstExpression.Row ? Rows.in(e, this) : inList(e);
            case AstExpression.Over e -> windows.bind(e);
            case AstExpression.Row _ -> throw Rows.misplaced();
            case AstExpression.Subquery e -> new SubqueryBinder(this).scalar(e);
            case AstExpression.Exists e -> new SubqueryBinder(this).exists(e);
            case AstExpression.Quantified e -> new SubqueryBinder(this).quantified(e);
            case AstExpression.Like e -> like(e);
            case AstExpression.Case e -> choice(e);
            case AstExpression.Cast e ->
                e.isTry()
                        ? Conversions.tryCast(bind(e.operand()), e.type())
                        : Conversions.cast(e.type().isNumber() ? oidOrValue(e.operand()) : bind(e.operand()), e.type());
            case AstExpression.ObjectCast e -> new CatalogCalls(this).cast(e);
            case AstExpression.AnyElement e -> new ArrayBinder(this).quantified(e);
            case AstExpression.Subscript e -> new ArrayBinder(this).subscript(e);
            case AstExpression.FieldOf e -> new ArrayBinder(this).field(e);
            case AstExpression.ArrayOf _, AstExpression.ArrayQuery _, AstExpression.ArrayCast _ ->
                throw ArrayBinder.misplaced();
            case AstExpression.Call e ->
                AggregateBinder.isAggregate(e) || AggregateBinder.isGrouping(e) ? aggregate(e) : call(e);
        };
    }

    /** An aggregate that names only columns of the queries around belongs to the nearest of those. */
    private Expression aggregate(AstExpression.Call call) {
        Correlation outer = names.context().outer();
        if (outer == null) {
            return aggregates.bind(call);
        }
        List<AstExpression.Name> columns = new ArrayList<>();
        addNames(call, columns);
        return !columns.isEmpty() && columns.stream().allMatch(names::isOuter) && !SubqueryBinder.occursIn(call)
                ? outer.bindOutside(call)
                : aggregates.bind(call);
    }

    private static void addNames(AstExpression node, List<AstExpression.Name> found) {
        if (node instanceof AstExpression.Name name) {
            found.add(name);
        }
        for (AstExpression child : node.children()) {
            addNames(child, found);
        }
    }

    private Operand parameter(AstExpression.Parameter parameter) {
        names.context()
                .requireUnmaintained(
                        "the parameter $" + parameter.number(),
                        parameter.position(),
                        "Write its value into the query.");
        List<Constant> given = names.context().parameters().values();
        if (parameter.number() < 1 || parameter.number() > given.size()) {
            throw new LocustException(ErrorCode.UNDEFINED_PARAMETER, "there is no parameter $" + parameter.number())
                    .withHint("Parameters are numbered from $1; this statement was given " + given.size() + ".");
        }
        Constant value = given.get(parameter.number() - 1);
        return value.value() instanceof String text
                ? Operand.string(text, parameter.position())
                : new Operand(
                        value,
                        parameter.position(),
                        null,
                        type -> names.context().parameters().onTyped().accept(type, parameter.number() - 1));
    }

    /** Loops, here and below, because a stream would add a dozen stack frames to each level of nesting. */
    private List<Expression> conditions(List<AstExpression> terms, String construct) {
        List<Expression> bound = new ArrayList<>(terms.size());
        for (AstExpression term : terms) {
            bound.add(condition(term, construct));
        }
        return List.copyOf(bound);
    }

    /** Binds a side of =, <>, IN or LIKE, where double quotes may hold a string. */
    private Operand bindCompared(AstExpression node, boolean withTextColumn) {
        Operand string = withTextColumn ? names.asString(node) : null;
        return string != null ? string : withTextColumn ? bindPerhapsUnquoted(node) : oidOrValue(node);
    }

    /** For a place where an unknown name is likely a string without its quotes. */
    private Operand bindPerhapsUnquoted(AstExpression node) {
        try {
            return oidOrValue(node);
        } catch (LocustException e) {

            throw e.code() == ErrorCode.UNDEFINED_COLUMN
                            && !Spelling.isSuggestion(e.hint())
                            && node instanceof AstExpression.Name name
                            && name.parts().size() == 1
                    ? e.withHint("A string takes single quotes: '" + name.text() + "'.")
                    : e;
        }
    }

    /** For a place where a value such as {@code 't'::regclass} stands for its oid. */
    Operand oidOrValue(AstExpression node) {
        return CatalogCalls.namesObject(node) ? new CatalogCalls(this).oidOf(node) : bind(node);
    }

    private Expression comparison(AstExpression.Comparison node) {
        if (node.left() instanceof AstExpression.Row && node.right() instanceof AstExpression.Row) {
            return Rows.compare(
                    node.operator(),
                    Rows.bind(node.left(), this),
                    Rows.bind(node.right(), this),
                    node.position(),
                    repetition);
        }
        boolean isEquality = node.operator() == EQUAL || node.operator() == NOT_EQUAL;
        Operand left = bindCompared(node.left(), isEquality && names.isTextColumn(node.right()));
        Operand right = bindCompared(node.right(), isEquality && names.isTextColumn(node.left()));
        return compare(node.operator(), left, right, node.position());
    }

    private Expression compare(ComparisonOperator operator, Operand left, Operand right, Position at) {
        return Comparisons.compare(operator, left, right, at, repetition);
    }

    private Expression is(AstExpression.Is node) {
        Operand operand = bind(node.operand());
        String construct = "IS " + node.test();
        return switch (node.test()) {
            case NULL -> new Expression.IsNull(Conversions.settled(operand));
            case UNKNOWN -> new Expression.IsNull(Conversions.condition(operand, construct));
            case TRUE -> orFalse(Conversions.condition(operand, construct));
            case FALSE -> orFalse(new Expression.Not(Conversions.condition(operand, construct)));
        };
    }

    private static Expression orFalse(Expression condition) {
        return new Expression.Coalesce(List.of(condition, Constant.FALSE));
    }

    private Expression isNotDistinct(AstExpression.IsDistinct node) {
        List<Operand> left = Rows.bind(node.left(), this);
        List<Operand> right = Rows.bind(node.right(), this);
        Rows.checkSameSize(left, right, node.position());
        List<Expression> terms = new ArrayList<>();
        for (int index = 0; index < left.size(); index++) {
            terms.add(isNotDistinct(left.get(index), right.get(index), node.position()));
        }
        return Expressions.allOf(terms);
    }

    /** Where it can, this takes the form that a join recognises as a key. */
    private Expression isNotDistinct(Operand left, Operand right, Position at) {
        repetition.charge(left, 1);
        repetition.charge(right, 1);
        Expression equal = compare(EQUAL, left, right, at);
        if (equal instanceof Expression.Comparison both
                && both.operator() == EQUAL
                && !(both.right() instanceof Constant)) {
            return orFalse(new Equality(both.left(), both.right(), true).condition());
        }
        Expression bothAreNull = new Expression.And(List.of(
                new Expression.IsNull(Conversions.settled(left)), new Expression.IsNull(Conversions.settled(right))));
        return new Expression.Coalesce(List.of(equal, bothAreNull));
    }

    private Expression between(AstExpression.Between node) {
        Operand operand = bind(node.operand());
        repetition.charge(operand, 1);
        return new Expression.And(List.of(
                compare(GREATER_OR_EQUAL, operand, bind(node.low()), node.position()),
                compare(LESS_OR_EQUAL, operand, bind(node.high()), node.position())));
    }

    private Expression inList(AstExpression.InList node) {
        Operand operand = bindCompared(node.operand(), node.values().stream().allMatch(names::isTextColumn));
        boolean isTextColumn = names.isTextColumn(node.operand());
        List<Operand> values = new ArrayList<>(node.values().size());
        for (AstExpression value : node.values()) {
            values.add(bindCompared(value, isTextColumn));
        }
        return Comparisons.in(operand, values, repetition);
    }

    private Expression like(AstExpression.Like node) {
        Operand text = bindCompared(node.operand(), names.isTextColumn(node.pattern()));
        Operand pattern = bindCompared(node.pattern(), names.isTextColumn(node.operand()));
        Operand escape = node.escape() == null ? Operand.string(DEFAULT_ESCAPE, node.position()) : bind(node.escape());
        List<Operand> operands = List.of(text, pattern, escape);
        for (Operand operand : operands) {
            if (!operand.isUntyped() && !operand.type().equals(Type.TEXT)) {
                throw new LocustException(
                                ErrorCode.UNDEFINED_FUNCTION,
                                (node.ignoreCase() ? "ILIKE" : "LIKE") + " needs TEXT, not " + operand.type())
                        .at(operand.position())
                        .withHint("Cast it with ::TEXT.");
            }
        }
        return Calls.call(node.ignoreCase() ? "$ilike" : "$like", operands);
    }

    private Expression choice(AstExpression.Case node) {
        Operand subject = node.operand() == null ? null : bind(node.operand());
        if (subject != null) {
            repetition.charge(subject, node.branches().size() - 1);
        }
        List<Expression> conditions = new ArrayList<>();
        List<Operand> results = new ArrayList<>();
        for (AstExpression.When branch : node.branches()) {
            Operand test = bind(branch.condition());
            conditions.add(
                    subject == null
                            ? Conversions.condition(test, "WHEN")
                            : compare(EQUAL, subject, test, test.position()));
            results.add(bind(branch.result()));
        }
        results.add(bind(node.otherwise() == null ? new AstExpression.NullLiteral(node.position()) : node.otherwise()));
        List<Expression> values = Conversions.unify(results, "CASE");
        List<Expression.When> branches = new ArrayList<>();
        for (int index = 0; index < conditions.size(); index++) {
            branches.add(new Expression.When(conditions.get(index), values.get(index)));
        }
        return new Expression.Case(List.copyOf(branches), values.getLast());
    }

    private Expression call(AstExpression.Call call) {
        String name = call.name().folded();
        if (CatalogCalls.accepts(name)) {
            return new CatalogCalls(this).call(name, call);
        } else if (ArrayBinder.accepts(name)) {
            return new ArrayBinder(this).call(name, call);
        }
        ScalarCalls.check(name, call);
        List<Operand> arguments = new ArrayList<>();
        for (AstExpression argument : call.arguments()) {
            arguments.add(
                    arguments.isEmpty() && ScalarCalls.TAKE_A_UNIT.contains(name)
                            ? bindPerhapsUnquoted(argument)
                            : bind(argument));
        }
        return new ScalarCalls(names.context()).bind(name, arguments, call.position());
    }
}
