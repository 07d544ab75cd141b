package dev.locust.function.regex;

import dev.locust.batch.Selection;
import dev.locust.batch.TextVector;
import dev.locust.kernel.TextSearch;
import dev.locust.runtime.Backoff;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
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
    private @Nullable FirstWay firstWay;
    private final Backoff backoff = new Backoff();
    private boolean isPrepared;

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

    /** A word that every match holds. It may be empty. */
    public String requiredWord() {
        return new String(word, StandardCharsets.UTF_8);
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

    /** Does some of the work of {@link #findFirst} for a whole batch. Once it is called, it must be for every batch. */
    public void prepare(TextVector texts, Selection rows) {
        if (firstWay == null && FirstWay.suits(program)) {
            firstWay = new FirstWay(program);
        }
        isPrepared = false;
        if (firstWay != null && backoff.mayTry()) {
            isPrepared = true;
            if (firstWay.run(texts, rows) < rows.count() / 2) {
                backoff.rest();
            }
        }
    }

    /** As {@link #find}, from the start of a row's text. */
    public boolean findFirst(TextVector texts, int row) {
        int start = texts.starts()[row];
        return (isPrepared && Objects.requireNonNull(firstWay).hasMatched(row, slots))
                || find(texts.bytes(), start, texts.end(row), start);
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
