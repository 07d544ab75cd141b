package dev.locust.plan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A join's condition, taken apart.
 *
 * @param keys each with its left side over the left input alone, and its right side over the right input alone
 * @param rest the other terms, over the columns of both
 */
public record JoinCondition(List<Equality> keys, List<Expression> rest) {
    public static JoinCondition of(Plan.Join join) {
        int width = join.left().fields().size();
        List<Equality> keys = new ArrayList<>();
        List<Expression> rest = new ArrayList<>();
        for (Expression term : Expressions.terms(join.condition())) {
            Equality key = Equality.of(term);
            if (key != null && !spans(key, width)) {
                key = key.mirrored();
            }
            if (key != null && spans(key, width)) {
                Expression right = guarded(key.right(), rest, width, Integer.MAX_VALUE);
                keys.add(new Equality(
                        guarded(key.left(), rest, 0, width), Expressions.shift(right, -width), key.nullsMatch()));
            } else {
                rest.add(term);
            }
        }
        return new JoinCondition(keys, rest);
    }

    /** A key is computed before any pair is tested, so one that can fail repeats the earlier terms on its own side. */
    private static Expression guarded(Expression key, List<Expression> earlier, int from, int to) {
        if (!Expressions.canFail(key)) {
            return key;
        }
        List<Expression> guards = earlier.stream()
                .filter(term -> Expressions.readsOnly(term, from, to) && !Expressions.canFail(term))
                .toList();
        return guards.isEmpty() ? key : Expressions.orNull(guards, key);
    }

    private static boolean spans(Equality key, int width) {
        BitSet left = Expressions.columnsOf(key.left());
        return !left.isEmpty()
                && left.length() <= width
                && Expressions.columnsOf(key.right()).nextSetBit(0) >= width;
    }
}
