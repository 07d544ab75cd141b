package dev.locust.view.join;

import dev.locust.plan.Expression;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The order in which the rows of one side look up the others.
 *
 * @param work about how many combinations each of those rows leads to on the way
 */
record Route(List<Hop> hops, double work) {
    /**
     * One side joins. The first hop has no key.
     *
     * @param key the ids of its index
     * @param probes the columns of earlier sides that give the key
     */
    record Hop(int side, List<Integer> key, List<Integer> probes, List<Boolean> nullsMatch, List<Expression> tests) {}

    /** Just the rows of one side that pass its filter. */
    static Route within(int side, JoinShape shape) {
        return new Route(
                List.of(new Hop(
                        side, List.of(), List.of(), List.of(), shape.filters().get(side))),
                1);
    }

    /** Always takes next the lookup that leaves the fewest combinations, by the indexes' sizes and the filters' pass rates. */
    static Route from(int first, JoinShape shape, List<Stored> sides, double[] passRates) {
        BitSet joined = new BitSet();
        List<Hop> hops = new ArrayList<>(List.of(hop(first, List.of(), joined, shape)));
        joined.set(first);
        double rows = passRates[first];
        double work = 1;
        while (hops.size() < sides.size()) {
            int bestSide = -1;
            List<JoinShape.KeyPart> bestKey = List.of();
            double bestFanOut = 0;
            for (int side = joined.nextClearBit(0); side < sides.size(); side = joined.nextClearBit(side + 1)) {
                for (List<JoinShape.KeyPart> key : shape.keyParts(side)) {
                    double fanOut =
                            sides.get(side).store().index(shape.idsOf(key)).fanOut();
                    boolean isKnown = key.stream().allMatch(part -> shape.firstOf(part.set(), joined::get) >= 0);
                    if (isKnown && (bestSide < 0 || fanOut * passRates[side] < bestFanOut * passRates[bestSide])) {
                        bestSide = side;
                        bestKey = key;
                        bestFanOut = fanOut;
                    }
                }
            }
            hops.add(hop(bestSide, bestKey, joined, shape));
            joined.set(bestSide);
            work += rows * bestFanOut;
            rows *= bestFanOut * passRates[bestSide];
        }
        return new Route(hops, work);
    }

    private static Hop hop(int side, List<JoinShape.KeyPart> key, BitSet joined, JoinShape shape) {
        return new Hop(
                side,
                shape.idsOf(key),
                key.stream().map(part -> shape.firstOf(part.set(), joined::get)).toList(),
                key.stream().map(part -> part.set().nullsMatch()).toList(),
                shape.testsOnAdding(side, joined));
    }
}
