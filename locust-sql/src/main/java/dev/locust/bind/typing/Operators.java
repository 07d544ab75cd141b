package dev.locust.bind.typing;

import static dev.locust.plan.ArithmeticOperator.ADD;
import static dev.locust.plan.ArithmeticOperator.DIVIDE;
import static dev.locust.plan.ArithmeticOperator.MULTIPLY;
import static dev.locust.plan.ArithmeticOperator.SUBTRACT;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.plan.ArithmeticOperator;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.Arithmetic;
import dev.locust.plan.Expression.Constant;
import dev.locust.type.Interval;
import dev.locust.type.Type;
import dev.locust.type.Type.Kind;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Arithmetic on numbers, times and intervals. */
public final class Operators {
    private Operators() {}

    public static Expression arithmetic(ArithmeticOperator operator, Operand left, Operand right) {
        Operand a = adopt(left, operator, right.isUntyped() ? Type.BIGINT : right.type(), true);
        Operand b = adopt(right, operator, a.type(), false);
        Expression result = a.type().isNumber() && b.type().isNumber()
                ? onNumbers(operator, a.expression(), b.expression())
                : onTimes(operator, a, b);
        if (result == null) {
            boolean hasText = a.type().kind() == Kind.TEXT || b.type().kind() == Kind.TEXT;
            boolean hasTime = Conversions.isTime(a.type()) || Conversions.isTime(b.type());
            throw new LocustException(
                            ErrorCode.UNDEFINED_FUNCTION,
                            "operator " + operator.symbol() + " does not apply to " + a.type() + " and " + b.type())
                    .withHint(
                            hasText
                                    ? "Cast the text to a number, or join text with ||."
                                    : hasTime ? "A length of time is written like INTERVAL '1 day'." : null);
        }
        return result;
    }

    public static Expression sign(boolean negative, Operand operand) {
        Expression value = Conversions.adopt(operand, Type.BIGINT).expression();
        if (!value.type().isNumber() && value.type().kind() != Kind.INTERVAL) {
            throw new LocustException(
                    ErrorCode.UNDEFINED_FUNCTION,
                    "operator " + (negative ? "-" : "+") + " does not apply to " + value.type());
        }
        if (!negative) {
            return value;
        }
        return Numbers.isExact(value.type()) ? negateExact(value) : Calls.internal("$negate", value);
    }

    static Expression negateExact(Expression value) {
        return new Arithmetic(SUBTRACT, Numbers.constant(BigInteger.ZERO, value.type()), value, value.type());
    }

    /** Gives an untyped operand the type that makes sense beside the other. */
    private static Operand adopt(Operand operand, ArithmeticOperator operator, Type other, boolean isLeft) {
        if (!operand.isUntyped()) {
            return operand;
        }
        if (other.kind() == Kind.INTERVAL) {
            return Conversions.adopt(operand, operator == ADD || operator == SUBTRACT ? other : Type.DOUBLE);
        }
        if (!Conversions.isTime(other) || (operator == SUBTRACT && isLeft)) {
            return Conversions.adopt(operand, other);
        }
        if (operator == SUBTRACT) {
            try {
                return Conversions.adopt(operand, other);
            } catch (LocustException _) {
                return Conversions.adopt(operand, Type.INTERVAL);
            }
        }
        return Conversions.adopt(operand, Type.INTERVAL);
    }

    private static Expression onNumbers(ArithmeticOperator operator, Expression a, Expression b) {
        if (a.type().kind() == Kind.BIGINT && b.type().kind() == Kind.BIGINT) {
            return new Arithmetic(operator, a, b, Type.BIGINT);
        }
        if (a.type().kind() == Kind.DOUBLE || b.type().kind() == Kind.DOUBLE || operator == DIVIDE) {
            return new Arithmetic(
                    operator, Conversions.cast(a, Type.DOUBLE), Conversions.cast(b, Type.DOUBLE), Type.DOUBLE);
        }
        if (operator == MULTIPLY) {
            return new Arithmetic(operator, a, b, productType(a, b));
        }
        int scale = Math.max(a.type().scale(), b.type().scale());
        int carry = operator.divides() ? 0 : 1;
        Type type = Numbers.decimalOf(Math.max(Numbers.wholeDigits(a), Numbers.wholeDigits(b)) + carry, scale);
        return new Arithmetic(operator, withScale(a, scale), withScale(b, scale), type);
    }

    private static Type productType(Expression a, Expression b) {
        int scale = a.type().scale() + b.type().scale();
        if (scale > Type.MAX_PRECISION) {
            throw new LocustException(
                            ErrorCode.NUMERIC_OUT_OF_RANGE,
                            "this product has " + scale + " digits after the point; a DECIMAL holds at most "
                                    + Type.MAX_PRECISION)
                    .withHint("Cast a factor to DOUBLE, or to a DECIMAL with a smaller scale.");
        }
        return Numbers.decimalOf(Numbers.wholeDigits(a) + Numbers.wholeDigits(b), scale);
    }

    private static Expression withScale(Expression exact, int scale) {
        return exact.type().scale() == scale
                ? exact
                : Conversions.cast(exact, Numbers.decimalOf(Numbers.wholeDigits(exact), scale));
    }

    private static @Nullable Expression onTimes(ArithmeticOperator operator, Operand a, Operand b) {
        Kind left = a.type().kind();
        Kind right = b.type().kind();
        boolean addsOrSubtracts = operator == ADD || operator == SUBTRACT;
        if (Conversions.isTime(a.type())) {
            return addsOrSubtracts ? fromTime(operator, a, b) : null;
        }
        if (Conversions.isTime(b.type())) {
            return operator == ADD ? fromTime(operator, b, a) : null;
        }
        if (left == Kind.INTERVAL && right == Kind.INTERVAL && addsOrSubtracts) {
            return Calls.internal(operator == ADD ? "$add" : "$subtract", a.expression(), b.expression());
        }
        if (left == Kind.INTERVAL && b.type().isNumber() && (operator == MULTIPLY || operator == DIVIDE)) {
            return Calls.internal(
                    operator == MULTIPLY ? "$multiply" : "$divide", a.expression(), Conversions.cast(b, Type.DOUBLE));
        }
        return right == Kind.INTERVAL && a.type().isNumber() && operator == MULTIPLY ? onTimes(operator, b, a) : null;
    }

    /** A date or timestamp, plus or minus something. */
    private static @Nullable Expression fromTime(ArithmeticOperator operator, Operand time, Operand other) {
        boolean isDate = time.type().kind() == Kind.DATE;
        if (other.type().kind() == Kind.INTERVAL) {
            Expression start = isDate ? Conversions.cast(time, Type.TIMESTAMP) : time.expression();
            return shift(operator, start, other.folded().expression());
        }
        if (isDate && other.type().kind() == Kind.BIGINT) {
            return new Arithmetic(operator, time.expression(), other.expression(), Type.DATE);
        }
        if (operator != SUBTRACT || !Conversions.isTime(other.type())) {
            return null;
        }
        if (isDate && other.type().kind() == Kind.DATE) {
            return new Arithmetic(operator, time.expression(), other.expression(), Type.BIGINT);
        }
        List<Expression> ends = Conversions.unify(List.of(time, other), "-");
        return Calls.internal("$difference", ends.getFirst(), ends.getLast());
    }

    /** In UTC every day is equally long, so only months need the calendar. */
    private static Expression shift(ArithmeticOperator operator, Expression timestamp, Expression amount) {
        if (amount instanceof Constant(Interval interval, Type _) && interval.months() == 0) {
            long unitsPerMicro = timestamp.type().kind() == Kind.TIMESTAMP ? 1 : Conversions.NANOS_PER_MICRO;
            BigInteger units = BigInteger.valueOf(interval.high()).multiply(BigInteger.valueOf(unitsPerMicro));
            return new Arithmetic(operator, timestamp, Numbers.factor(units), timestamp.type());
        }
        return Calls.internal(operator == ADD ? "$add" : "$subtract", timestamp, amount);
    }
}
