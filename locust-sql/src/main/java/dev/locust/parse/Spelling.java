package dev.locust.parse;

import dev.locust.ast.Identifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds what a misspelt word was meant to be. */
public final class Spelling {
    private static final int MAX_WORD_LENGTH = 128;
    private static final int MAX_NAMES_LISTED = 8;

    private record Match(String word, int distance) {}

    private Spelling() {}

    /** The candidates within a slip or two of the word, ignoring case, the nearest first. */
    public static List<String> nearMisses(String word, Collection<String> candidates) {
        if (word.length() < 2 || word.length() > MAX_WORD_LENGTH) {
            return List.of();
        }
        String typed = word.toLowerCase(Locale.ROOT);
        int allowed = typed.length() <= 4 ? 1 : typed.length() <= 11 ? 2 : 3;
        List<Match> matches = new ArrayList<>();
        for (String candidate : candidates) {
            if (Math.abs(candidate.length() - typed.length()) <= allowed) {
                int distance = distance(typed, candidate.toLowerCase(Locale.ROOT));
                if (distance <= allowed) {
                    matches.add(new Match(candidate, distance));
                }
            }
        }
        matches.sort(Comparator.comparingInt(Match::distance).thenComparing(Match::word));
        return matches.stream().map(Match::word).toList();
    }

    /** The hint for an unknown name: the nearest known one, or all if they are few. */
    public static @Nullable String suggest(String unknown, Collection<String> known, String plural) {
        List<String> near = nearMisses(unknown, known);
        if (near.isEmpty() && unknown.length() > 2) {
            near = known.stream()
                    .filter(name -> Identifier.fold(name).contains(Identifier.fold(unknown)))
                    .toList();
        }
        if (!near.isEmpty()) {
            return "Did you mean " + near.getFirst() + "?";
        }
        return known.isEmpty() || known.size() > MAX_NAMES_LISTED
                ? null
                : "The " + plural + " are: " + String.join(", ", known) + ".";
    }

    /** Whether a hint names what was probably meant, which no general advice should replace. */
    public static boolean isSuggestion(@Nullable String hint) {
        return hint != null && hint.startsWith("Did you mean ");
    }

    /** The fewest insertions, deletions, replacements and swaps of neighbours that turn one word into the other. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
