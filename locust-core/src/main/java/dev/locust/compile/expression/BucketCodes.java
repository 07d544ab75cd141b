package dev.locust.compile.expression;

import dev.locust.batch.Dictionary;
import dev.locust.compile.range.Bounds;
import dev.locust.compile.range.Term;
import dev.locust.function.time.TimeBucket;
import dev.locust.plan.ArithmeticOperator;
import dev.locust.plan.Expression;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Compiles time_bucket to a division, whose quotients are the codes of the buckets. For months and time zones the
 * quotients are days or minutes, and the function runs once for each of those.
 */
final class BucketCodes {
    private static final int ROWS_PER_LISTED_ENTRY = 16;

    private BucketCodes() {}

    /** Null if the function must run on each row. */
    static @Nullable Operand compile(
            TimeBucket bucket, Term term, Range result, ExpressionCompiler compiler, Scope scope) {
        Expression call = term.expression();
        Expression time = call.children().get(1);
        Range times = compiler.ranges().of(term.with(time)).range();
        long step = bucket.isEven() ? bucket.width() : bucket.grain(times);
        long offset = bucket.isEven() ? bucket.offset() : 0;
        Expression quotient =
                whole(ArithmeticOperator.FLOOR_DIVIDE, whole(ArithmeticOperator.SUBTRACT, time, offset), step);
        Expression multiple = whole(ArithmeticOperator.MULTIPLY, quotient, step);
        Term start = term.with(new Expression.Arithmetic(
                ArithmeticOperator.ADD, multiple, new Expression.Constant(offset, Type.BIGINT), time.type()));
        Bounds starts = compiler.ranges().of(start);
        if (result.isEmpty() || starts.canFail()) {
            return null;
        }
        long maxEntries =
                bucket.isEven() ? Integer.MAX_VALUE : compiler.layout().rowCount() / ROWS_PER_LISTED_ENTRY;
        if (Long.compareUnsigned(Long.divideUnsigned(times.max() - times.min(), step), maxEntries) >= 0) {
            return bucket.isEven() ? compiler.compile(start, scope) : null;
        }
        Operand.Coded codes = Forms.coded(compiler.compile(term.with(quotient), scope), scope, Integer.MAX_VALUE);
        Dictionary.Linear values = codes == null ? null : scaled(codes.dictionary(), step, offset);
        if (codes == null || values == null) {
            return bucket.isEven() ? compiler.compile(start, scope) : null;
        }
        Operand.Coded rounded = codes.meaning(time.type(), starts.range(), values);
        if (bucket.isEven()) {
            return rounded;
        }
        List<Operand> operands = call.children().stream()
                .map(child -> child.equals(time) ? rounded : compiler.compile(term.with(child), scope))
                .toList();
        return values.maxCode() > 2 * maxEntries ? null : Entries.map(call, operands, rounded, result, scope.program());
    }

    private static Dictionary.@Nullable Linear scaled(Dictionary quotients, long step, long offset) {
        if (!(quotients instanceof Dictionary.Linear linear)) {
            return null;
        }
        try {
            long first = Math.addExact(Math.multiplyExact(linear.base(), step), offset);
            long stride = Math.multiplyExact(linear.step(), step);
            long _ = Math.addExact(first, Math.multiplyExact(stride, linear.maxCode()));
            return new Dictionary.Linear(first, stride, linear.maxCode());
        } catch (ArithmeticException e) {
            return null;
        }
    }

    private static Expression whole(ArithmeticOperator operator, Expression left, long right) {
        return right == 0
                ? left
                : new Expression.Arithmetic(operator, left, new Expression.Constant(right, Type.BIGINT), Type.BIGINT);
    }
}
