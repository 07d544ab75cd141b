package dev.locust.compile.expression;

import dev.locust.batch.Dictionary.Linear;
import dev.locust.batch.IntVector;
import dev.locust.compile.expression.Operand.Coded;
import dev.locust.compile.expression.Operand.Fixed;
import dev.locust.compile.program.Phrase;
import dev.locust.compile.range.ArithmeticRanges;
import dev.locust.compile.range.Bounds;
import dev.locust.operator.Operator;
import dev.locust.operator.project.CombineCodes;
import dev.locust.operator.project.DivideCodes;
import dev.locust.operator.project.MultiplyCodes;
import dev.locust.plan.ArithmeticOperator;
import dev.locust.plan.Expression.Arithmetic;
import dev.locust.type.Range;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Whole-number arithmetic that never leaves 32-bit codes. Adding or multiplying by a constant only changes the
 * dictionary's formula; the other operations are one step on 32-bit lanes.
 */
final class CodeArithmetic {
    private static final long MAX_CODE = Integer.MAX_VALUE - 1;

    private final Arithmetic arithmetic;
    private final Range result;
    private final Scope scope;

    /** An operand as {@code base + step * code}. A constant has no codes. */
    private record Side(Linear values, @Nullable Coded coded) {
        static @Nullable Side of(Operand operand) {
            if (operand instanceof Coded coded && coded.dictionary() instanceof Linear linear) {
                return new Side(linear, coded);
            }
            boolean constant = operand instanceof Fixed && Forms.fitsLong(operand);
            return constant ? new Side(new Linear(operand.range().min(), 0, 0), null) : null;
        }

        Range range() {
            return new Range(values.base(), values.longAt(values.maxCode()), false);
        }
    }

    CodeArithmetic(Arithmetic arithmetic, Range result, Scope scope) {
        this.arithmetic = arithmetic;
        this.result = result;
        this.scope = scope;
    }

    /** The result as codes, or null if the operands or the ranges do not allow that. */
    @Nullable
    Operand compile(Operand leftOperand, Operand rightOperand) {
        Side left = Side.of(leftOperand);
        Side right = Side.of(rightOperand);
        if (left == null || right == null || (left.coded == null && right.coded == null)) {
            return null;
        }
        Bounds bounds = ArithmeticRanges.of(arithmetic, left.range(), right.range());
        Range range = bounds.range();
        if (bounds.canFail() || range.max() - range.min() < 0) {
            return null;
        }
        return switch (arithmetic.operator()) {
            case ADD -> add(left, right, 1, range);
            case SUBTRACT -> add(left, right, -1, range);
            case MULTIPLY -> left.coded == null ? multiply(right, left, range) : multiply(left, right, range);
            case DIVIDE, FLOOR_DIVIDE, REMAINDER ->
                left.coded != null && right.coded == null ? divide(left.coded, left.values, right.values.base()) : null;
        };
    }

    private @Nullable Operand add(Side left, Side right, int sign, Range range) {
        Coded either = Objects.requireNonNull(left.coded == null ? right.coded : left.coded);
        long step = gcd(left.values.step(), right.values.step());
        long maxCode = (range.max() - range.min()) / step;
        if (maxCode > MAX_CODE) {
            return null;
        }
        Linear sums = new Linear(range.min(), step, (int) maxCode);
        if (right.coded == null || (left.coded == null && sign > 0)) {
            return either.meaning(arithmetic.type(), result, sums);
        }
        int leftFactor = (int) (left.values.step() / step);
        int rightFactor = (int) (right.values.step() / step) * sign;
        int offset = sign > 0 ? 0 : -rightFactor * right.values.maxCode();
        return combine(either.codes(), leftFactor, right.coded.codes(), rightFactor, offset, sums);
    }

    private Operand combine(
            IntVector left, int leftFactor, IntVector right, int rightFactor, int offset, Linear values) {
        IntVector out = scope.program().newCodes("code");
        Operator step = new CombineCodes(left, leftFactor, right, rightFactor, offset, scope.rows(), out);
        scope.program()
                .add(
                        step,
                        out,
                        "%s + %s",
                        Phrase.linear(left, leftFactor, 0),
                        Phrase.linear(right, rightFactor, offset));
        return new Coded(arithmetic.type(), result, values, out);
    }

    private @Nullable Operand multiply(Side left, Side right, Range range) {
        Coded coded = Objects.requireNonNull(left.coded);
        long span = range.max() - range.min();
        if (right.coded == null) {
            int maxCode = left.values.maxCode();
            Linear products = new Linear(range.min(), maxCode == 0 ? 1 : span / maxCode, maxCode);
            return right.values.base() > 0 ? coded.meaning(arithmetic.type(), result, products) : null;
        }
        if (span > MAX_CODE) {
            return null;
        }
        IntVector lefts = coded.codes();
        IntVector rights = right.coded.codes();
        IntVector out = scope.program().newCodes("code");
        Operator step = new MultiplyCodes(lefts, left.values, rights, right.values, range.min(), scope.rows(), out);
        Phrase product = new Phrase("(%s) * (%s)", Forms.meaning(coded), Forms.meaning(right.coded));
        scope.program().add(step, out, "%s", Phrase.linear(product, 1, -range.min()));
        return new Coded(arithmetic.type(), result, new Linear(range.min(), 1, (int) span), out);
    }

    /**
     * With {@code base = q * divisor + r}, the quotient is {@code q + (r + step * code) / divisor}. Cancelling what the
     * step and the divisor share is what brings timestamps in microseconds down to 32 bits.
     */
    private @Nullable Operand divide(Coded coded, Linear values, long constant) {
        ArithmeticOperator operator = arithmetic.operator();
        if (constant <= 0 || (values.base() < 0 && operator != ArithmeticOperator.FLOOR_DIVIDE)) {
            return null;
        }
        long shared = gcd(values.step(), constant);
        long divisor = constant / shared;
        long factor = values.step() / shared;
        long quotient = Math.floorDiv(values.base(), constant);
        long remainder = Math.floorMod(values.base(), constant);
        long offset = remainder / shared;
        if (divisor == 1 && operator != ArithmeticOperator.REMAINDER) {
            return coded.meaning(arithmetic.type(), result, new Linear(quotient, factor, values.maxCode()));
        }
        if (divisor > MAX_CODE || factor > MAX_CODE || offset + factor * values.maxCode() > MAX_CODE) {
            return null;
        }
        IntVector codes = coded.codes();
        IntVector out = scope.program().newCodes("quotient");
        Operator step = new DivideCodes(codes, (int) factor, (int) offset, (int) divisor, scope.rows(), out);
        scope.program()
                .add(
                        step,
                        out,
                        "%s / %s",
                        new Phrase(factor == 1 && offset == 0 ? "%s" : "(%s)", Phrase.linear(codes, factor, offset)),
                        divisor);
        long maxDividend = offset + factor * values.maxCode();
        if (operator == ArithmeticOperator.REMAINDER) {
            Linear remainders = new Linear(remainder % shared, shared, (int) Math.min(divisor - 1, maxDividend));
            return combine(codes, (int) factor, out, (int) -divisor, (int) offset, remainders);
        }
        return new Coded(arithmetic.type(), result, new Linear(quotient, 1, (int) (maxDividend / divisor)), out);
    }

    private static long gcd(long a, long b) {
        return b == 0 ? a : gcd(b, a % b);
    }
}
