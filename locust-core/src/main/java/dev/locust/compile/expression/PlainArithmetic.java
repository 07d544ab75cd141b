package dev.locust.compile.expression;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.LiveRows;
import dev.locust.batch.LongVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.compile.expression.Operand.Fixed;
import dev.locust.compile.expression.Operand.Plain;
import dev.locust.compile.program.Program;
import dev.locust.compile.range.ArithmeticRanges;
import dev.locust.operator.Operator;
import dev.locust.operator.project.CheckedArithmetic;
import dev.locust.operator.project.DivideLongs;
import dev.locust.operator.project.DoubleArithmetic;
import dev.locust.operator.project.LongArithmetic;
import dev.locust.operator.project.WideArithmetic;
import dev.locust.plan.ArithmeticOperator;
import dev.locust.plan.Expression.Arithmetic;
import dev.locust.type.Range;
import dev.locust.type.Type;

/** Arithmetic on plain vectors, in the narrowest lanes and with the fewest checks that the ranges allow. */
final class PlainArithmetic {
    private PlainArithmetic() {}

    static Operand compile(Arithmetic arithmetic, Operand left, Operand right, Range result, Scope scope) {
        Type type = arithmetic.type();
        ArithmeticOperator operator = arithmetic.operator();
        Program program = scope.program();
        LiveRows live = new LiveRows(scope.rows());
        boolean checked =
                ArithmeticRanges.of(arithmetic, left.range(), right.range()).canFail();
        if (!type.isIntegral()) {
            DoubleVector lefts = (DoubleVector) Forms.plain(left, scope);
            DoubleVector rights = (DoubleVector) Forms.plain(right, scope);
            DoubleVector out = (DoubleVector) program.newVector("value", type);
            program.add(
                    new DoubleArithmetic(lefts, operator, rights, checked, live, out),
                    out,
                    "%s %s %s",
                    lefts,
                    operator.symbol(),
                    rights);
            return new Plain(type, result, out);
        }
        if (!Forms.fitsLong(left) || !Forms.fitsLong(right) || (checked && type.form() == Type.Form.WIDE)) {
            WideVector lefts = Forms.wide(left, scope);
            WideVector rights = Forms.wide(right, scope);
            Vector out = program.newVector("value", type);
            program.add(
                    new WideArithmetic(lefts, operator, rights, type, live, out),
                    out,
                    "%s %s %s",
                    lefts,
                    operator.symbol(),
                    rights);
            return new Plain(type, result, out);
        }
        LongVector lefts = Forms.longs(left, scope);
        LongVector rights = Forms.longs(right, scope);
        LongVector out = program.newLongs("value", type);
        Operator step;
        if (!checked && !operator.divides()) {
            step = new LongArithmetic(lefts, operator, rights, scope.rows(), out);
        } else if (!checked && right instanceof Fixed && right.range().min() > 1 && roundsDown(operator, left)) {
            step = new DivideLongs(
                    lefts, right.range().min(), operator == ArithmeticOperator.REMAINDER, scope.rows(), out);
        } else {
            step = new CheckedArithmetic(lefts, operator, rights, type, live, out);
        }
        program.add(step, out, "%s %s %s", lefts, operator.symbol(), rights);
        return new Plain(type, result, out);
    }

    private static boolean roundsDown(ArithmeticOperator operator, Operand dividend) {
        return operator == ArithmeticOperator.FLOOR_DIVIDE || dividend.range().min() >= 0;
    }
}
