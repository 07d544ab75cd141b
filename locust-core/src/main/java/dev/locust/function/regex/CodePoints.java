package dev.locust.function.regex;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** An immutable set of code points. */
final class CodePoints {
    static final int LIMIT = Character.MAX_CODE_POINT + 1;
    static final CodePoints NONE = new CodePoints(new int[0]);
    static final CodePoints ALL = NONE.negated();

    /** Where the set starts, stops, starts again and so on, in strictly ascending order. */
    private final int[] edges;

    private CodePoints(int[] edges) {
        this.edges = edges;
    }

    static CodePoints between(int first, int last) {
        return new CodePoints(new int[] {first, last + 1});
    }

    /** From pairs of a first and a last letter. */
    static CodePoints ofPairs(String pairs) {
        return union(IntStream.range(0, pairs.length() / 2)
                .mapToObj(i -> between(pairs.charAt(2 * i), pairs.charAt(2 * i + 1)))
                .toList());
    }

    static CodePoints where(IntPredicate test) {
        return new CodePoints(IntStream.rangeClosed(0, LIMIT)
                .filter(at -> (at < LIMIT && test.test(at)) != (at > 0 && test.test(at - 1)))
                .toArray());
    }

    static CodePoints union(List<CodePoints> sets) {
        long[] stretches = sets.stream()
                .distinct()
                .flatMapToLong(set -> IntStream.range(0, set.edges.length / 2)
                        .mapToLong(i -> (long) set.edges[2 * i] << Integer.SIZE | set.edges[2 * i + 1]))
                .sorted()
                .toArray();
        int[] merged = new int[2 * stretches.length];
        int count = 0;
        for (long stretch : stretches) {
            int start = (int) (stretch >>> Integer.SIZE);
            if (count == 0 || start > merged[count - 1]) {
                merged[count] = start;
                count += 2;
            }
            merged[count - 1] = Math.max(merged[count - 1], (int) stretch);
        }
        return new CodePoints(Arrays.copyOf(merged, count));
    }

    CodePoints negated() {
        boolean hasFirst = contains(0);
        boolean hasLast = contains(LIMIT - 1);
        return new CodePoints(IntStream.concat(IntStream.concat(IntStream.of(0), edges()), IntStream.of(LIMIT))
                .filter(edge -> !(hasFirst && edge == 0) && !(hasLast && edge == LIMIT))
                .toArray());
    }

    boolean contains(int codePoint) {
        int found = Arrays.binarySearch(edges, codePoint);
        return (found >= 0 ? found + 1 : -found - 1) % 2 == 1;
    }

    IntStream edges() {
        return Arrays.stream(edges);
    }

    /** The only member, or -1. */
    int single() {
        return edges.length == 2 && edges[1] == edges[0] + 1 ? edges[0] : -1;
    }

    /** By unsigned byte, whether the byte alone shows that its code point is a member. */
    boolean[] certainBytes() {
        boolean[] certain = new boolean[256];
        for (int i = 0; i < edges.length && edges[i] < 0x80; i += 2) {
            Arrays.fill(certain, edges[i], Math.min(edges[i + 1], 0x80), true);
        }
        if (contains(LIMIT - 1) && edges[edges.length - 2] <= 0x80) {
            Arrays.fill(certain, 0x80, certain.length, true);
        }
        return certain;
    }
}
