package dev.locust.plan;

/** The operations of {@link Expression.Arithmetic}. */
public enum ArithmeticOperator {
    ADD("+"),
    SUBTRACT("-"),
    MULTIPLY("*"),
    /** Whole numbers truncate toward zero. */
    DIVIDE("/"),
    /** Takes the dividend's sign. */
    REMAINDER("%"),
    /** Rounds down. For whole numbers only. */
    FLOOR_DIVIDE("//");

    private final String symbol;

    ArithmeticOperator(String symbol) {
        this.symbol = symbol;
    }

    public String symbol() {
        return symbol;
    }

    public boolean divides() {
        return this == DIVIDE || this == REMAINDER || this == FLOOR_DIVIDE;
    }
}
