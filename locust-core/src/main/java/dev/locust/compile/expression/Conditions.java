package dev.locust.compile.expression;

import dev.locust.batch.Batch;
import dev.locust.batch.Dictionary;
import dev.locust.batch.IntVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.compile.expression.Operand.Coded;
import dev.locust.compile.expression.Operand.Fixed;
import dev.locust.compile.expression.Operand.Tested;
import dev.locust.compile.program.Program;
import dev.locust.operator.Operator;
import dev.locust.operator.filter.CompareLongs;
import dev.locust.operator.filter.CompareValues;
import dev.locust.operator.filter.InSet;
import dev.locust.operator.filter.IsNull;
import dev.locust.operator.filter.LongRange;
import dev.locust.operator.filter.Not;
import dev.locust.operator.filter.Truths;
import dev.locust.operator.hash.KeyColumn;
import dev.locust.operator.hash.KeyTable;
import dev.locust.operator.join.InBitmap;
import dev.locust.operator.join.KeyFilter;
import dev.locust.plan.ArithmeticOperator;
import dev.locust.plan.ComparisonOperator;
import dev.locust.plan.Expression;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Compiles comparisons, IN, IS NULL and NOT, whose operands are compiled already. */
final class Conditions {
    /** A larger table of matching codes would miss the cache more often than a hashed list. */
    private static final int MAX_LOOKUP_CODES = 1 << 20;

    private Conditions() {}

    /** Two coded columns are subtracted on 32-bit lanes where they can be, and the difference compared with zero. */
    static Operand compare(Expression.Comparison comparison, Operand left, Operand right, Range result, Scope scope) {
        if (left instanceof Coded && right instanceof Coded) {
            Expression.Arithmetic subtraction = new Expression.Arithmetic(
                    ArithmeticOperator.SUBTRACT, comparison.left(), comparison.right(), Type.BIGINT);
            Operand difference = new CodeArithmetic(subtraction, Range.ANY.withNullable(result.nullable()), scope)
                    .compile(left, right);
            if (difference != null) {
                return compare(difference, comparison.operator(), new Fixed(Type.BIGINT, 0L), result, scope);
            }
        }
        return compare(left, comparison.operator(), right, result, scope);
    }

    private static Operand compare(
            Operand left, ComparisonOperator operator, Operand right, Range result, Scope scope) {
        if (left instanceof Fixed && !(right instanceof Fixed)) {
            return compare(right, operator.mirrored(), left, result, scope);
        }
        if (right instanceof Fixed constant
                && left instanceof Coded coded
                && coded.dictionary().isOrdered()) {
            return CodeTests.compare(coded, operator, constant, scope);
        }
        Program program = scope.program();
        boolean byKeys = left.type().form() == Type.Form.DOUBLE || (Forms.fitsLong(left) && Forms.fitsLong(right));
        // The keys of 128-bit numbers stop at the ends of a long, which is no matter beside a constant between those.
        if (right instanceof Fixed constant
                && (byKeys
                        || (left.type().isIntegral()
                                && Forms.fitsLong(constant)
                                && constant.range().isBounded()))) {
            return compareWithKey(left, operator, constant, result, scope);
        }
        Vector lefts = comparable(left, byKeys, scope);
        Vector rights = comparable(right, byKeys, scope);
        Truths truths = program.newTruths();
        Operator test = byKeys
                ? new CompareLongs((LongVector) lefts, operator, (LongVector) rights, scope.rows(), truths)
                : new CompareValues(lefts, operator, rights, scope.rows(), truths);
        program.add(test, truths, "%s %s %s", lefts, operator.symbol(), rights);
        return new Tested(result, truths, null);
    }

    private static Vector comparable(Operand operand, boolean byKeys, Scope scope) {
        return byKeys
                ? Forms.orderKeys(operand, scope)
                : operand.type().isIntegral() ? Forms.wide(operand, scope) : Forms.plain(operand, scope);
    }

    private static Operand compareWithKey(
            Operand left, ComparisonOperator operator, Fixed constant, Range result, Scope scope) {
        long key = constant.range().min();
        boolean negated = !operator.accepts(0);
        long min = operator.accepts(-1) != negated ? Long.MIN_VALUE : key;
        long max = operator.accepts(1) != negated ? Long.MAX_VALUE : key;
        LongVector values = Forms.orderKeys(left, scope);
        Truths truths = scope.program().newTruths();
        Operator test = new LongRange(values, min, max, negated, scope.rows(), truths);
        scope.program().add(test, truths, "%s %s %s", values, operator.symbol(), constant.literal());
        return new Tested(result, truths, null);
    }

    static Operand in(Operand operand, List<Object> values, Range result, Scope scope) {
        if (operand instanceof Coded coded
                && coded.dictionary().isOrdered()
                && coded.dictionary().maxCode() < MAX_LOOKUP_CODES) {
            return CodeTests.in(coded, values, scope);
        }
        Vector vector = Forms.plain(operand, scope);
        Truths truths = scope.program().newTruths();
        Operator test = new InSet(
                vector,
                hash(operand.type(), values, scope.program().memory()),
                new int[Batch.SIZE],
                scope.rows(),
                truths);
        scope.program().add(test, truths, "%s is one of %s hashed values", vector, values.size());
        return new Tested(result, truths, null);
    }

    private static KeyTable hash(Type type, List<Object> values, MemoryAccount memory) {
        KeyTable set = new KeyTable(List.of(new KeyColumn(type, Range.ANY)), memory);
        Vector[] vector = {Vector.of(type, Batch.SIZE)};
        Selection rows = new Selection();
        int[] ids = new int[Batch.SIZE];
        for (int from = 0; from < values.size(); from += Batch.SIZE) {
            rows.selectAll(Math.min(Batch.SIZE, values.size() - from));
            vector[0].reset();
            for (int row = 0; row < rows.count(); row++) {
                vector[0].set(row, values.get(from + row));
            }
            set.findOrAdd(vector, rows, ids);
        }
        return set;
    }

    /** A join's filter on codes; null if it must work on values. */
    static @Nullable Operand inBitmap(KeyFilter filter, Operand operand, Range result, Scope scope) {
        if (!(operand instanceof Coded coded
                && coded.dictionary() instanceof Dictionary.Linear values
                && InBitmap.suits(filter, values))) {
            return null;
        }
        IntVector codes = coded.codes();
        Truths truths = scope.program().newTruths();
        scope.program()
                .add(
                        new InBitmap(
                                filter,
                                codes,
                                values,
                                scope.rows(),
                                truths,
                                scope.program().memory()),
                        truths,
                        "%s is among a join's keys",
                        Forms.meaning(coded));
        return new Tested(result, truths, null);
    }

    static Operand isNull(Operand operand, Scope scope) {
        if (operand instanceof Fixed fixed) {
            return Fixed.of(fixed.value() == null);
        }
        Vector vector = Forms.nullsOf(operand, scope);
        Truths truths = scope.program().newTruths();
        scope.program().add(new IsNull(vector.nulls(), truths), truths, "%s is NULL", vector);
        return new Tested(new Range(0, 1, false), truths, null);
    }

    static Operand not(Operand operand, Range result, Scope scope) {
        Truths input = Forms.tested(operand, scope).truths();
        Truths truths = scope.program().newTruths();
        scope.program().add(new Not(input, truths), truths, "not %s", input);
        return new Tested(result, truths, null);
    }
}
