package dev.locust.function.regex;

import dev.locust.type.Utf8;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Tells whether a program matches, with one look-up for each byte. A state is a set of steps, and is worked out when a
 * text first reaches it. When there are too many, all are forgotten.
 */
final class LazyDfa {
    private static final int MAX_CACHED_INTS = 1 << 18;

    // A state is the index of its row in the table. The first row is unused, so that a new row is all unknown.
    private static final int UNKNOWN = 0;
    private static final int MATCHED = -1;
    private static final int FAILED = -2;

    /** The steps that wait at a place, and what lies before it. */
    private record State(BitSet steps, Anchor.Side before) {}

    private final Program program;

    /** The first code point of each column: the program treats all of a column's alike. */
    private final int[] firstLetters;

    /** Whether an anchor asks what kind of letter came before. If not, fewer states do. */
    private final boolean looksBack;

    private final int endColumn;
    private final int width;

    /** By unsigned byte. Those beyond ASCII share a last column, which stays unknown. */
    private final int[] columns = new int[256];

    private final Map<State, Integer> rows = new HashMap<>();
    private final List<State> states = new ArrayList<>();
    private final Deque<Step> pending = new ArrayDeque<>();
    private final BitSet seen = new BitSet();
    private int[] table = new int[0];

    LazyDfa(Program program) {
        this.program = program;
        firstLetters = Stream.concat(
                        program.steps().stream().map(step -> step.set),
                        Stream.of(CodePoints.ALL, NamedClasses.WORD, NamedClasses.NEWLINE))
                .distinct()
                .flatMapToInt(CodePoints::edges)
                .filter(edge -> edge < CodePoints.LIMIT)
                .distinct()
                .sorted()
                .toArray();
        looksBack = program.steps().stream()
                .anyMatch(step -> step.kind == Step.Kind.ANCHOR
                        && step.anchor != Anchor.TEXT_START
                        && step.anchor != Anchor.TEXT_END);
        endColumn = firstLetters.length;
        width = endColumn + 2;
        Arrays.setAll(columns, value -> value < 0x80 ? columnOf(value) : width - 1);
        forget();
    }

    boolean matches(byte[] text, int start, int end) {
        int state = width;
        int at = start;
        while (at < end) {
            int next = table[state + columns[text[at] & 0xFF]];
            if (next == state) {
                at = stay(text, at + 1, end, state);
                continue;
            }
            int after = at + 1;
            if (next == UNKNOWN) {
                after = Utf8.next(text, at, end);
                next = follow(state, columnOf(Utf8.decode(text, at, after)));
            }
            if (next < 0) {
                return next == MATCHED;
            }
            state = next;
            at = after;
        }
        return follow(state, endColumn) == MATCHED;
    }

    /** Passes the bytes that leave the state as it is. No look-up here waits for the one before it. */
    private int stay(byte[] text, int start, int end, int state) {
        int[] moves = table;
        int at = start;
        while (at < end && moves[state + columns[text[at] & 0xFF]] == state) {
            at++;
        }
        return at;
    }

    private int columnOf(int letter) {
        int found = Arrays.binarySearch(firstLetters, letter);
        return found >= 0 ? found : -found - 2;
    }

    private int follow(int row, int column) {
        int known = table[row + column];
        return known == UNKNOWN ? learn(row, column) : known;
    }

    private int learn(int row, int column) {
        State state = states.get(row / width - 1);
        int from = row;
        if (states.size()
                > Math.max(2, MAX_CACHED_INTS / (width + program.steps().size() / Integer.SIZE + 32))) {
            forget();
            from = rowOf(state);
        }
        int next = advance(state, column);
        table[from + column] = next;
        return next;
    }

    private int advance(State state, int column) {
        boolean isEnd = column == endColumn;
        Anchor.Side after = isEnd ? Anchor.Side.NOTHING : Anchor.Side.of(firstLetters[column]);
        BitSet reached = new BitSet();
        seen.clear();
        pending.clear();
        state.steps.stream().forEach(id -> pending.push(program.steps().get(id)));
        pending.push(program.first());
        while (!pending.isEmpty()) {
            Step step = pending.pop();
            if (seen.get(step.id)) {
                continue;
            }
            seen.set(step.id);
            if (step.kind == Step.Kind.MATCH) {
                return MATCHED;
            }
            if (!isEnd && step.set.contains(firstLetters[column])) {
                reached.set(step.afterLetter().id);
            }
            if (step.kind == Step.Kind.FORK) {
                pending.push(step.other);
            }
            if (step.kind == Step.Kind.ANCHOR
                    ? step.anchor.holds(state.before, after)
                    : step.kind != Step.Kind.LETTER) {
                pending.push(step.next);
            }
        }
        if (isEnd || (reached.isEmpty() && program.isAnchored())) {
            return FAILED;
        }
        return rowOf(new State(reached, looksBack ? after : Anchor.Side.OTHER));
    }

    private int rowOf(State state) {
        Integer known = rows.get(state);
        if (known != null) {
            return known;
        }
        states.add(state);
        int row = states.size() * width;
        if (table.length < row + width) {
            table = Arrays.copyOf(table, 2 * (row + width));
        }
        rows.put(state, row);
        return row;
    }

    private void forget() {
        rows.clear();
        states.clear();
        Arrays.fill(table, UNKNOWN);
        rowOf(new State(new BitSet(), Anchor.Side.NOTHING));
    }
}
