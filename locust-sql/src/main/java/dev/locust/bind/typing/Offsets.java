package dev.locust.bind.typing;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.plan.ArithmeticOperator;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.Arithmetic;
import dev.locust.plan.Expression.Constant;
import dev.locust.type.Interval;
import dev.locust.type.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Lengths along a time, which is a date, a timestamp or a number, and the points that they reach. */
public final class Offsets {
    /** The digits after the point that a DOUBLE keeps as a length along an exact number. */
    private static final int MIN_SCALE_OF_DOUBLE = 9;

    private Offsets() {}

    public static boolean canMeasure(Type time) {
        return time.isNumber() || Conversions.isTime(time);
    }

    /** The operand as a length along the time, folded if it is constant. {@code role} names it in an error. */
    public static Operand length(Type time, Operand written, String role) {
        Type natural = time.isNumber() ? time : Type.INTERVAL;
        Operand length = Conversions.adopt(written, natural);
        Type type = length.type();
        boolean countsDays = time.equals(Type.DATE) && type.equals(Type.BIGINT);
        if (!countsDays && !Conversions.areAlike(type, natural)) {
            throw new LocustException(
                            ErrorCode.DATATYPE_MISMATCH,
                            role + " must be " + (time.isNumber() ? "a number" : "an INTERVAL") + " to go with " + time
                                    + ", not " + type)
                    .at(written.position())
                    .withHint(
                            time.isNumber()
                                    ? "Give it in the column's own unit."
                                    : "A length of time is written like INTERVAL '5 seconds'.");
        }
        if (type.equals(Type.DOUBLE) && !time.equals(Type.DOUBLE)) {
            Type exact = Type.decimal(Type.MAX_PRECISION, Math.max(MIN_SCALE_OF_DOUBLE, time.scale()));
            length = length.with(Conversions.cast(length, exact));
        }
        return length.folded();
    }

    /** The operand as a BIGINT, folded if it is constant. */
    public static Operand count(Operand written, String role) {
        if (!written.isUntyped()
                && !(Numbers.isExact(written.type()) && written.type().scale() == 0)) {
            throw new LocustException(ErrorCode.DATATYPE_MISMATCH, role + " must be an integer, not " + written.type())
                    .at(written.position());
        }
        return written.with(Conversions.cast(written, Type.BIGINT)).folded();
    }

    /** Throws if the length is a constant that is NULL or negative. */
    public static void checkNotNegative(Operand length, String role) {
        if (!(Comparisons.comparable(length.expression()) instanceof Constant constant)) {
            return;
        }
        Object value = constant.value();
        if (value == null) {
            throw new LocustException(ErrorCode.NULL_VALUE_NOT_ALLOWED, role + " must not be NULL")
                    .at(length.position());
        } else if (!(((Number) value).doubleValue() >= 0)) {
            throw new LocustException(ErrorCode.INVALID_FRAME_OFFSET, role + " must not be negative")
                    .at(length.position());
        }
    }

    /** A {@link #length} in steps of the time's stored form; null unless that is a long, and the length a constant without months. */
    public static @Nullable BigInteger steps(Type time, Operand length, boolean roundsUp) {
        if (time.form() != Type.Form.LONG
                || !(length.expression() instanceof Constant(Object stored, Type type))
                || stored == null) {
            return null;
        }
        BigInteger amount;
        if (stored instanceof Interval interval) {
            if (interval.months() != 0) {
                return null;
            }
            amount = BigInteger.valueOf(interval.high());
        } else {
            amount = Numbers.unscaled(stored);
        }
        BigInteger unitsPerWhole = Conversions.unitsPerWhole(type.equals(Type.INTERVAL) ? Type.TIMESTAMP : type);
        return new BigDecimal(amount.multiply(Conversions.unitsPerWhole(time)))
                .divide(new BigDecimal(unitsPerWhole), 0, roundsUp ? RoundingMode.CEILING : RoundingMode.FLOOR)
                .toBigInteger();
    }

    /** The time moved by a {@link #length}. The result has the time's stored form, but may lie outside its type. */
    public static Expression moved(Expression time, Operand length, boolean forward, boolean roundsUp) {
        Type type = time.type();
        Type room = type.form() == Type.Form.LONG ? Type.BIGINT : Type.decimal(Type.MAX_PRECISION, type.scale());
        ArithmeticOperator operator = forward ? ArithmeticOperator.ADD : ArithmeticOperator.SUBTRACT;
        BigInteger steps = steps(type, length, roundsUp == forward);
        if (steps != null) {
            return new Arithmetic(operator, time, Numbers.factor(steps), room);
        }
        Expression reached = Operators.arithmetic(operator, length.with(time), length);
        if (type.equals(Type.DOUBLE) || type.equals(reached.type())) {
            return reached;
        }
        BigInteger factor = Conversions.unitsPerWhole(reached.type()).divide(Conversions.unitsPerWhole(type));
        if (roundsUp) {
            Type wider = reached.type().form() == Type.Form.LONG ? Type.BIGINT : Type.decimal(Type.MAX_PRECISION, 0);
            reached = new Arithmetic(
                    ArithmeticOperator.ADD, reached, Numbers.factor(factor.subtract(BigInteger.ONE)), wider);
        }
        return Conversions.rescale(reached, factor, BigInteger.ONE, room);
    }
}
