package dev.locust.operator.join;

import dev.locust.operator.Operator;
import dev.locust.operator.filter.Truths;
import dev.locust.runtime.Cancellation;
import java.util.Arrays;

/** Finds the selected rows that have a match which passes the test. It stops at the first for each. */
public record MatchAnyPair(Pairs pairs, PairCondition test, Cancellation cancellation, Truths out) implements Operator {
    @Override
    public void run() {
        Arrays.fill(out.trues(), 0);
        pairs.start();
        while (pairs.hasMore()) {
            cancellation.check();
            pairs.addProbeRows(test.apply(pairs, pairs.next()), out.trues());
            pairs.skipCurrentIfIn(out.trues());
        }
    }
}
