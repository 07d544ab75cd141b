package dev.locust.function.aggregate;

import dev.locust.batch.Dictionary;
import org.jspecify.annotations.Nullable;

/** An accumulator that needs only each group's count and sum, so that a scan can add up codes and never decode them. */
public interface Additive extends Accumulator {
    /**
     * Adds totals to the groups from {@code firstGroup} on.
     *
     * @param counts each below 2<sup>21</sup>
     * @param dictionary a formula, which gives the sum of the values from that of the codes; null for a count
     */
    void addTotals(int firstGroup, int groupCount, long[] counts, long[] codeSums, @Nullable Dictionary dictionary);
}
