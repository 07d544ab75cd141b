package dev.locust.function.regex;

import dev.locust.kernel.TextSearch;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Searches UTF-8 text with one regular expression, for one thread. Of the leftmost matches it takes Perl's. */
public final class RegexMatcher {
    /** The last group whose place is kept. */
    public static final int MAX_GROUP = 9;

    private final Program program;
    private final int[] slots;

    /** The longest word that every match holds, if looking for it first is likely to pay. */
    private final byte[] word;

    private final boolean isOnlyWord;
    private @Nullable LazyDfa dfa;
    private @Nullable Backtracker backtracker;
    private @Nullable Lockstep lockstep;

    public RegexMatcher(String pattern, RegexOptions options) {
        program = new RegexParser(pattern, options).parse();
        slots = new int[program.slotCount()];
        List<String> words = program.words();
        String longest = Collections.max(words, Comparator.comparingInt(String::length));
        isOnlyWord = words.size() == 1;
        word = (isOnlyWord || longest.length() > 1 ? longest : "").getBytes(StandardCharsets.UTF_8);
    }

    public int groupCount() {
        return program.groupCount();
    }

    /** Whether there is a match anywhere. */
    public boolean matches(byte[] text, int start, int end) {
        if (word.length > 0 && TextSearch.indexOf(text, start, end, word, 0, word.length) < 0) {
            return false;
        }
        if (isOnlyWord) {
            return true;
        }
        if (dfa == null) {
            dfa = new LazyDfa(program);
        }
        return dfa.matches(text, start, end);
    }

    /** Looks for the first match that starts at or after {@code from}, and keeps the places of its groups. */
    public boolean find(byte[] text, int start, int end, int from) {
        if (!program.hasEmptyLoop()) {
            if (backtracker == null) {
                backtracker = new Backtracker(program, slots);
            }
            Backtracker.Outcome outcome = backtracker.find(text, start, end, from);
            if (outcome != Backtracker.Outcome.GAVE_UP) {
                return outcome == Backtracker.Outcome.MATCHED;
            }
        }
        if (lockstep == null) {
            lockstep = new Lockstep(program, slots);
        }
        return (from > start || matches(text, start, end)) && lockstep.find(text, start, end, from);
    }

    /** Where a group of the last match starts, or -1 if it took no part. Group 0 is the whole match. */
    public int start(int group) {
        return 2 * group < slots.length ? slots[2 * group] : -1;
    }

    public int end(int group) {
        return 2 * group < slots.length ? slots[2 * group + 1] : -1;
    }
}
