package dev.locust.operator.project;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.plan.ArithmeticOperator;
import dev.locust.type.Type;

/** The two ways in which arithmetic fails. */
final class ArithmeticErrors {
    private ArithmeticErrors() {}

    static LocustException divisionByZero() {
        return new LocustException(ErrorCode.DIVISION_BY_ZERO, "division by zero")
                .withHint("To get NULL instead, divide by nullif(divisor, 0).");
    }

    static LocustException overflow(ArithmeticOperator operator, Type type) {
        if (operator == ArithmeticOperator.FLOOR_DIVIDE && type.equals(Type.DATE)) {
            // Every timestamp has a date, so only a number of seconds can get here.
            return new LocustException(
                            ErrorCode.DATETIME_OUT_OF_RANGE, "a Unix time is out of range for the years 1 to 9999")
                    .withHint("Unix time counts seconds since 1970; divide milliseconds by 1000.");
        }
        String operation = switch (operator) {
            case ADD -> "an addition";
            case SUBTRACT -> "a subtraction";
            case MULTIPLY -> "a multiplication or conversion";
            case DIVIDE, FLOOR_DIVIDE, REMAINDER -> "a division";
        };
        return new LocustException(
                type.isNumber() ? ErrorCode.NUMERIC_OUT_OF_RANGE : ErrorCode.DATETIME_OUT_OF_RANGE,
                "overflow: the result of " + operation + " is out of range for " + type);
    }
}
