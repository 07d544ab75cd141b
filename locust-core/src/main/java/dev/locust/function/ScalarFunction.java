package dev.locust.function;

import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.List;
import java.util.Locale;

/**
 * A function resolved for its argument types. It is deterministic, and NULL whenever an argument is. Two functions
 * that compute the same thing are equal, so that a repeated expression is computed once and matches a GROUP BY key.
 */
public interface ScalarFunction {
    /** As plans print it. */
    String name();

    /** How plans print a cast to this type. */
    static String castName(Type to) {
        return "to_" + to.toString().toLowerCase(Locale.ROOT);
    }

    Type type();

    /**
     * The results for arguments in these ranges, none of which is empty. It is nullable only if the function can itself
     * give NULL. It must never throw.
     */
    default Range range(List<Range> arguments) {
        return type().range().withNullable(false);
    }

    /** Whether any arguments can raise an error. Filters that cannot may run in any order. */
    default boolean canFail() {
        return false;
    }

    /** Whether arguments in these ranges can raise an error. A call that cannot may be folded, or its blocks skipped. */
    default boolean canFail(List<Range> arguments) {
        return canFail();
    }

    /**
     * For a test of a text against constants: a word that the text holds wherever the test is true, or else empty text.
     * A scan can then pass over other texts without decoding them.
     *
     * @param constants the arguments after the first
     */
    default String requiredWord(List<String> constants) {
        return "";
    }

    /** A fresh evaluator, for one thread. */
    Evaluator newEvaluator();

    /** The function's loop, with whatever scratch space it needs. */
    @FunctionalInterface
    interface Evaluator {
        /**
         * Computes the selected rows, and looks at no others.
         *
         * @param arguments plain vectors, none NULL at a selected row
         * @param out a plain vector, just reset
         */
        void evaluate(Vector[] arguments, Selection rows, Vector out);
    }
}
