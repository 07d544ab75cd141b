package dev.locust.optimize.estimate;

import dev.locust.plan.Plan;
import java.util.List;

/**
 * About how many different values a column has where it comes from, before any filter.
 *
 * @param origin the scan or other plan that makes the column
 * @param originRows the rows of that
 */
public record Spread(double distinct, Plan origin, double originRows) {
    /** The share of all pairs that agree on some keys, given each key's spread on both sides. */
    public static double matchRate(List<Spread> left, List<Spread> right) {
        double combinations = 1;
        double widest = 1;
        for (int key = 0; key < left.size(); key++) {
            double distinct = Math.max(left.get(key).distinct, right.get(key).distinct);
            combinations *= Math.max(1, distinct);
            widest = Math.max(widest, distinct);
        }
        // Several columns of one table against those of another are likely the key of the smaller.
        if (left.size() > 1 && haveOneOrigin(left) && haveOneOrigin(right)) {
            combinations = Math.min(
                    combinations, Math.max(widest, Math.min(left.getFirst().originRows, right.getFirst().originRows)));
        }
        return 1 / combinations;
    }

    @SuppressWarnings("ReferenceEquality") // Two scans of one table are different origins.
    private static boolean haveOneOrigin(List<Spread> keys) {
        return keys.stream().allMatch(key -> key.origin == keys.getFirst().origin);
    }
}
