package dev.locust.optimize.join;

import dev.locust.optimize.estimate.Estimates;
import dev.locust.optimize.estimate.Spread;
import dev.locust.plan.Equality;
import dev.locust.plan.Expression;
import dev.locust.plan.Expressions;
import dev.locust.plan.Plan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds a cheap tree for a {@link JoinGraph}: the cheapest if it has few inputs, and otherwise by joining the cheapest pair until one is left. */
final class JoinSearch {
    /** Trying every tree takes 3 to the power of the inputs in steps. */
    private static final int MAX_EXHAUSTIVE_INPUTS = 10;

    /** What a row costs, against one that a join puts out. Most rows of a probe side end at a bitmap in its scan. */
    private static final double BUILD_COST = 3;

    private static final double PROBE_COST = 0.5;

    private final JoinGraph graph;
    private final Estimates estimates;

    /** Each set of equal columns, with those of the largest tables first. */
    private final List<List<Member>> equalSets = new ArrayList<>();

    private final double[] linkRates;

    /** Some inputs, joined; or one, with no sides. */
    record Tree(
            long inputs,
            double rows,
            double cost,
            @Nullable Tree probe,
            @Nullable Tree build) {}

    private record Member(int column, long input, Spread spread) {}

    JoinSearch(JoinGraph graph, Estimates estimates) {
        this.graph = graph;
        this.estimates = estimates;
        for (List<Integer> columns : graph.equalColumns) {
            equalSets.add(columns.stream()
                    .map(column -> new Member(
                            column, 1L << graph.inputOf(column), spreadOf(Expressions.column(graph.fields, column))))
                    .sorted(Comparator.comparingDouble(member -> -member.spread.originRows()))
                    .toList());
        }
        linkRates = graph.links.stream().mapToDouble(this::passRateOf).toArray();
    }

    private double passRateOf(JoinGraph.Link link) {
        Equality key = link.leftSide() == 0 ? null : Equality.of(link.term());
        return key == null
                ? Estimates.UNKNOWN_PASS_RATE
                : Spread.matchRate(List.of(spreadOf(key.left())), List.of(spreadOf(key.right())));
    }

    /** For an expression over several inputs, that of its first column. */
    private Spread spreadOf(Expression expression) {
        int column = Expressions.columnsOf(expression).nextSetBit(0);
        int input = graph.inputOf(column);
        Expression local =
                Long.bitCount(graph.inputsOf(expression)) == 1 ? expression : Expressions.column(graph.fields, column);
        return estimates.spread(graph.inputs.get(input), Expressions.shift(local, -graph.firstColumnOf(input)));
    }

    /** The pairs of columns that two disjoint sets of inputs are joined on, one from each set of equal columns. */
    List<Equality> keysBetween(long left, long right) {
        List<Equality> keys = new ArrayList<>();
        for (List<Member> set : equalSets) {
            Member a = firstIn(set, left);
            Member b = firstIn(set, right);
            if (a != null && b != null) {
                keys.add(new Equality(
                        Expressions.column(graph.fields, a.column), Expressions.column(graph.fields, b.column), false));
            }
        }
        return keys;
    }

    private static @Nullable Member firstIn(List<Member> set, long inputs) {
        for (Member member : set) {
            if ((member.input & inputs) != 0) {
                return member;
            }
        }
        return null;
    }

    Tree best() {
        List<Tree> trees = new ArrayList<>();
        for (Plan input : graph.inputs) {
            trees.add(new Tree(1L << trees.size(), Math.max(1, estimates.rows(input)), 0, null, null));
        }
        return greedily(trees.size() <= MAX_EXHAUSTIVE_INPUTS ? exhaustively(trees) : trees);
    }

    /** The best tree for each part of the graph that conditions hold together. */
    private List<Tree> exhaustively(List<Tree> leaves) {
        @Nullable Tree[] best = new Tree[1 << leaves.size()];
        leaves.forEach(leaf -> best[(int) leaf.inputs] = leaf);
        for (int set = 3; set < best.length; set++) {
            for (int part = (set - 1) & set; part > set - part; part = (part - 1) & set) {
                Tree one = best[part];
                Tree other = best[set - part];
                if (one != null && other != null) {
                    best[set] = cheaper(best[set], join(one, other, false));
                }
            }
        }
        List<Tree> parts = new ArrayList<>();
        long taken = 0;
        for (int set = best.length - 1; set > 0; set--) {
            Tree tree = best[set];
            if ((set & taken) == 0 && tree != null) {
                parts.add(tree);
                taken |= set;
            }
        }
        return parts.reversed();
    }

    private Tree greedily(List<Tree> parts) {
        List<Tree> trees = new ArrayList<>(parts);
        while (trees.size() > 1) {
            Tree linked = cheapestPair(trees, false);
            Tree next = Objects.requireNonNull(linked != null ? linked : cheapestPair(trees, true));
            trees.removeIf(tree -> (tree.inputs & next.inputs) != 0);
            trees.add(next);
        }
        return trees.getFirst();
    }

    private @Nullable Tree cheapestPair(List<Tree> trees, boolean mayCross) {
        Tree best = null;
        for (int i = 0; i < trees.size(); i++) {
            for (int j = 0; j < i; j++) {
                best = cheaper(best, join(trees.get(i), trees.get(j), mayCross));
            }
        }
        return best;
    }

    private static @Nullable Tree cheaper(@Nullable Tree known, @Nullable Tree other) {
        return known == null || (other != null && other.cost < known.cost) ? other : known;
    }

    /** Null if no condition links the two, and they may not be crossed. */
    private @Nullable Tree join(Tree one, Tree other, boolean mayCross) {
        List<Spread> ones = new ArrayList<>();
        List<Spread> others = new ArrayList<>();
        for (List<Member> set : equalSets) {
            Member a = firstIn(set, one.inputs);
            Member b = firstIn(set, other.inputs);
            if (a != null && b != null) {
                ones.add(a.spread);
                others.add(b.spread);
            }
        }
        boolean isLinked = !ones.isEmpty();
        double pairs = one.rows * other.rows * Spread.matchRate(ones, others);
        double passRate = 1;
        for (int i = 0; i < linkRates.length; i++) {
            JoinGraph.Link link = graph.links.get(i);
            if (link.joins(one.inputs, other.inputs)) {
                isLinked = true;
                pairs *= link.isKey(one.inputs, other.inputs) ? linkRates[i] : 1;
                passRate *= link.isKey(one.inputs, other.inputs) ? 1 : linkRates[i];
            }
        }
        if (!isLinked && !mayCross) {
            return null;
        }
        Tree build = one.rows <= other.rows ? one : other;
        Tree probe = one.rows <= other.rows ? other : one;
        double cost = one.cost + other.cost + BUILD_COST * build.rows + PROBE_COST * probe.rows + pairs;
        return new Tree(one.inputs | other.inputs, Math.max(1, pairs * passRate), cost, probe, build);
    }
}
