package dev.locust.function.regex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Which letters are the same when case is ignored. */
final class CaseFolding {
    private static final int LAST_CASED = 0x1_FFFF;

    /** Each letter that has another case, with all its cases. */
    private static final SortedMap<Integer, CodePoints> CASES = cases();

    private CaseFolding() {}

    /** The set with the other cases of its letters. */
    static CodePoints close(CodePoints set) {
        List<CodePoints> parts = new ArrayList<>(List.of(set));
        int[] edges = set.edges().toArray();
        for (int i = 0; i < edges.length; i += 2) {
            parts.addAll(CASES.subMap(edges[i], edges[i + 1]).values());
        }
        return CodePoints.union(parts);
    }

    private static SortedMap<Integer, CodePoints> cases() {
        Map<Integer, List<Integer>> others = new HashMap<>();
        for (int letter = 0; letter <= LAST_CASED; letter++) {
            int folded = Character.toLowerCase(Character.toUpperCase(letter));
            // The dotted and dotless i pair up with ASCII only in Turkish.
            if (folded != letter && letter != 'İ' && letter != 'ı') {
                others.computeIfAbsent(folded, first -> new ArrayList<>(List.of(first)))
                        .add(letter);
            }
        }
        TreeMap<Integer, CodePoints> cases = new TreeMap<>();
        for (List<Integer> letters : others.values()) {
            CodePoints all = CodePoints.union(letters.stream()
                    .map(letter -> CodePoints.between(letter, letter))
                    .toList());
            letters.forEach(letter -> cases.put(letter, all));
        }
        return cases;
    }
}
