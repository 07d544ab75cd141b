package dev.locust.plan;

import dev.locust.function.ScalarFunction;
import dev.locust.type.Type;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A typed computation over one row of a plan's input. Equal expressions compute equal values. */
public sealed interface Expression {
    Type type();

    /** The expressions directly inside this one. */
    default List<Expression> children() {
        return switch (this) {
            case ColumnRef _, Constant _, Outer _ -> List.of();
            case Subquery e -> e.arguments;
            case Arithmetic e -> List.of(e.left, e.right);
            case Comparison e -> List.of(e.left, e.right);
            case And e -> e.terms;
            case Or e -> e.terms;
            case Not e -> List.of(e.operand);
            case IsNull e -> List.of(e.operand);
            case In e -> List.of(e.operand);
            case Coalesce e -> e.operands;
            case Call e -> e.arguments;
            case Case e ->
                Stream.concat(
                                e.branches.stream().flatMap(branch -> Stream.of(branch.condition, branch.result)),
                                Stream.of(e.otherwise))
                        .toList();
        };
    }

    /** This expression with each of its children replaced. */
    default Expression map(UnaryOperator<Expression> change) {
        return switch (this) {
            case ColumnRef _, Constant _, Outer _ -> this;
            case Subquery e ->
                new Subquery(e.use, e.plan, e.arguments.stream().map(change).toList());
            case Arithmetic e -> new Arithmetic(e.operator, change.apply(e.left), change.apply(e.right), e.type);
            case Comparison e -> new Comparison(e.operator, change.apply(e.left), change.apply(e.right));
            case And e -> new And(e.terms.stream().map(change).toList());
            case Or e -> new Or(e.terms.stream().map(change).toList());
            case Not e -> new Not(change.apply(e.operand));
            case IsNull e -> new IsNull(change.apply(e.operand));
            case In e -> new In(change.apply(e.operand), e.values);
            case Coalesce e -> new Coalesce(e.operands.stream().map(change).toList());
            case Call e -> new Call(e.function, e.arguments.stream().map(change).toList());
            case Case e ->
                new Case(
                        e.branches.stream()
                                .map(branch -> new When(change.apply(branch.condition), change.apply(branch.result)))
                                .toList(),
                        change.apply(e.otherwise));
        };
    }

    /** An expression whose type is BOOLEAN. */
    sealed interface Condition extends Expression {
        @Override
        default Type type() {
            return Type.BOOLEAN;
        }
    }

    /** A column of the input, by position. */
    record ColumnRef(int index, Type type) implements Expression {}

    /** A value in its stored form, or NULL. */
    record Constant(@Nullable Object value, Type type) implements Expression {
        public static final Constant TRUE = new Constant(1L, Type.BOOLEAN);
        public static final Constant FALSE = new Constant(0L, Type.BOOLEAN);
    }

    /**
     * Arithmetic on stored forms. Either all three types are DOUBLE, or all are {@link Type#isIntegral integral}, in any
     * mix: scales and units are ignored, and a result outside the range of {@code type} is an overflow. So this also
     * rescales decimals, adds days to dates and turns timestamps into days.
     */
    record Arithmetic(ArithmeticOperator operator, Expression left, Expression right, Type type)
            implements Expression {}

    /** Both sides have the same type, or are integral with the same scale and unit. */
    record Comparison(ComparisonOperator operator, Expression left, Expression right) implements Condition {}

    /** A term raises no error for a row that an earlier term has found false. */
    record And(List<Expression> terms) implements Condition {}

    /** A term raises no error for a row that an earlier term has found true. */
    record Or(List<Expression> terms) implements Condition {}

    record Not(Expression operand) implements Condition {}

    record IsNull(Expression operand) implements Condition {}

    /** The values are stored forms of the operand's type: at least one, and none NULL. */
    record In(Expression operand, List<Object> values) implements Condition {}

    /** The result of the first true branch, computed for its rows only. All results have the same type. */
    record Case(List<When> branches, Expression otherwise) implements Expression {
        @Override
        public Type type() {
            return otherwise.type();
        }
    }

    /** A branch of a {@link Case}. */
    record When(Expression condition, Expression result) {}

    /** The first operand that is not NULL; later ones are computed only where needed. All have the same type. */
    record Coalesce(List<Expression> operands) implements Expression {
        @Override
        public Type type() {
            return operands.getFirst().type();
        }
    }

    record Call(ScalarFunction function, List<Expression> arguments) implements Expression {
        @Override
        public Type type() {
            return function.type();
        }
    }

    /** What the optimizer turns into joins, so that the compiler never meets it. */
    sealed interface Nested extends Expression {}

    /**
     * A query inside an expression.
     *
     * @param arguments the values of the current row that the plan reads, as its {@link Outer}s
     */
    record Subquery(Use use, Plan plan, List<Expression> arguments) implements Nested {
        public enum Use {
            /** The plan's only column in its only row. NULL if there is no row, and an error if there are more. */
            SCALAR,
            /** Whether the plan has a row. */
            EXISTS,
            /** The OR of the plan's only column, a BOOLEAN, over all its rows: {@code x IN (...)} has {@code x = y} there. */
            ANY
        }

        @Override
        public Type type() {
            return use == Use.SCALAR ? plan.fields().getFirst().type() : Type.BOOLEAN;
        }
    }

    /** An argument of the nearest {@link Subquery} whose plan this is in. A value from further out is handed in level by level. */
    record Outer(int argument, Type type) implements Nested {}
}
