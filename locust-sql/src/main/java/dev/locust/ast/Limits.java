package dev.locust.ast;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.error.Position;

/** The bounds on a statement that let every later stage recurse over it on an ordinary stack. */
public final class Limits {
    public static final int MAX_STATEMENT_BYTES = 16 << 20;

    /** Levels of parentheses and CASE, which includes calls and subqueries. */
    public static final int MAX_NESTING = 200;

    /** Operators applied one to another. Each level of nesting may hold two, as in {@code abs(1 + abs(...))}. */
    public static final int MAX_DEPTH = 2 * MAX_NESTING + 10;

    private Limits() {}

    public static void checkLength(String sql) {
        boolean surelyFits = sql.length() <= MAX_STATEMENT_BYTES / 3;
        if (!surelyFits && (sql.length() > MAX_STATEMENT_BYTES || utf8Length(sql) > MAX_STATEMENT_BYTES)) {
            throw new LocustException(ErrorCode.LIMIT_EXCEEDED, "statement is longer than the limit of 16 MiB")
                    .withHint("Split it into several statements, or load the data from a file.");
        }
    }

    private static int utf8Length(String text) {
        return text.chars()
                .map(unit -> unit < 0x80 ? 1 : unit < 0x800 || Character.isSurrogate((char) unit) ? 2 : 3)
                .sum();
    }

    public static void checkDepth(AstExpression expression) {
        checkDepth(expression, 0);
    }

    private static void checkDepth(AstExpression expression, int depth) {
        if (depth > MAX_DEPTH) {
            throw tooDeep(expression.position());
        }
        for (AstExpression child : expression.children()) {
            checkDepth(child, depth + 1);
        }
    }

    /** Too many operators are applied one to another. */
    public static LocustException tooDeep(Position position) {
        return new LocustException(
                        ErrorCode.STATEMENT_TOO_COMPLEX,
                        "expression is deeper than the limit of " + MAX_DEPTH + " operators")
                .at(position)
                .withHint("Each operator of a chain such as a + b + c counts, as does each call around it. "
                        + "Chains of AND or OR, and IN lists, may have any length.");
    }

    /** For things, named in the plural, of which each holds the next. */
    public static LocustException tooNested(String what, Position position) {
        return new LocustException(
                        ErrorCode.STATEMENT_TOO_COMPLEX,
                        what + " are nested deeper than the limit of " + MAX_NESTING + " levels")
                .at(position);
    }
}
