package dev.locust.function.regex;

import dev.locust.batch.Batch;
import dev.locust.batch.Selection;
import dev.locust.batch.TextVector;
import dev.locust.kernel.TextSearch;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Tries the first way through a pattern on a whole batch of texts, one step at a time, so that each step is a short
 * loop with few surprises. The first way is the preferred one, so a text that it matches needs no more work. It never
 * goes back, and leaves the other texts undecided.
 */
final class FirstWay {
    private static final int MAX_STEPS = 64;

    /** Each comes before those that it leads to, and so the last is the match. */
    private final List<Step> steps = new ArrayList<>();

    private final Step first;
    private final byte[] prefix;
    private final int slotCount;

    /** By step, the rows that have come to it. */
    private final int[][] waiting;

    private final int[] waitingCounts;

    /** By row. */
    private final int[] places = new int[Batch.SIZE];

    private final int[] ends = new int[Batch.SIZE];
    private final int[] slots;

    /** The program {@link #suits}. */
    FirstWay(Program program) {

        first = program.first();
        prefix = (program.isAnchored() ? "" : program.words().getFirst()).getBytes(StandardCharsets.UTF_8);
        slotCount = program.slotCount();
        waiting = new int[program.steps().size()][0];
        waitingCounts = new int[waiting.length];
        slots = new int[Batch.SIZE * slotCount];
        order(first);
    }

    static boolean suits(Program program) {
        return program.steps().size() <= MAX_STEPS && !program.hasLoop();
    }

    /** Adds the steps that a step leads to, and then puts it before them. */
    private void order(Step step) {
        if (!steps.contains(step)) {
            Stream.of(step.next, step.other)
                    .filter(after -> after.id != step.id)
                    .forEach(this::order);
            steps.addFirst(step);
        }
    }

    /** Returns how many of the rows have matched. */
    int run(TextVector texts, Selection rows) {
        Arrays.fill(slots, 0, rows.rowCount() * slotCount, -1);
        Arrays.fill(waitingCounts, 0);
        enter(texts, rows);
        for (Step step : steps) {
            if (waitingCounts[step.id] > 0) {
                switch (step.kind) {
                    case LETTER -> takeLetters(step, texts.bytes());
                    case RUN -> takeRuns(step, texts.bytes());
                    case FORK -> fork(step, texts.bytes());
                    case ANCHOR -> testAnchor(step, texts);
                    case SAVE -> {
                        save(step, step.slot);
                        passAll(step);
                    }
                    case MATCH -> save(step, 1);
                }
            }
        }
        return waitingCounts[steps.getLast().id];
    }

    /** Whether the row matched in the last run. If so, its slots are copied out. */
    boolean hasMatched(int row, int[] out) {
        for (int slot = 0; slot < slotCount; slot++) {
            out[slot] = slots[row * slotCount + slot];
        }
        return out[1] >= 0;
    }

    private void enter(TextVector texts, Selection rows) {
        int[] positions = rows.positions();
        int[] entered = roomAt(first, rows.count());
        int count = 0;
        for (int i = 0; i < rows.count(); i++) {
            int row = positions[i];
            int at = prefix.length == 0
                    ? texts.starts()[row]
                    : TextSearch.indexOf(texts.bytes(), texts.starts()[row], texts.end(row), prefix, 0, prefix.length);
            places[row] = at;
            ends[row] = texts.end(row);
            slots[row * slotCount] = at;
            entered[count] = row;
            count += ~at >>> 31;
        }
        waitingCounts[first.id] = count;
    }

    private void takeLetters(Step step, byte[] text) {
        int[] rows = waiting[step.id];
        int rowCount = waitingCounts[step.id];
        Step next = step.afterLiteral();
        int[] passed = roomAt(next, rowCount);
        int count = waitingCounts[next.id];
        for (int i = 0; i < rowCount; i++) {
            int row = rows[i];
            int at = step.takeLiteral(text, places[row], ends[row]);
            places[row] = at;
            passed[count] = row;
            count += ~at >>> 31;
        }
        waitingCounts[next.id] = count;
    }

    private void takeRuns(Step step, byte[] text) {
        int[] rows = waiting[step.id];
        int rowCount = waitingCounts[step.id];
        for (int i = 0; i < rowCount; i++) {
            places[rows[i]] = step.takeRun(text, places[rows[i]], ends[rows[i]]);
        }
        passAll(step);
    }

    /** A row takes the second way only if the first is sure to fail. */
    private void fork(Step step, byte[] text) {
        if (step.next.kind != Step.Kind.LETTER || step.next.id == step.other.id) {
            passAll(step);
            return;
        }
        int[] rows = waiting[step.id];
        int rowCount = waitingCounts[step.id];
        int[] firsts = roomAt(step.next, rowCount);
        int[] seconds = roomAt(step.other, rowCount);
        int firstCount = waitingCounts[step.next.id];
        int secondCount = waitingCounts[step.other.id];
        for (int i = 0; i < rowCount; i++) {
            int row = rows[i];
            int fails = step.next.takeLiteral(text, places[row], ends[row]) >>> 31;
            firsts[firstCount] = row;
            seconds[secondCount] = row;
            firstCount += 1 - fails;
            secondCount += fails;
        }
        waitingCounts[step.next.id] = firstCount;
        waitingCounts[step.other.id] = secondCount;
    }

    private void testAnchor(Step step, TextVector texts) {
        int[] rows = waiting[step.id];
        int rowCount = waitingCounts[step.id];
        int[] passed = roomAt(step.next, rowCount);
        int count = waitingCounts[step.next.id];
        for (int i = 0; i < rowCount; i++) {
            int row = rows[i];
            passed[count] = row;
            count += step.anchor.holds(texts.bytes(), texts.starts()[row], ends[row], places[row]) ? 1 : 0;
        }
        waitingCounts[step.next.id] = count;
    }

    private void save(Step step, int slot) {
        int[] rows = waiting[step.id];
        int rowCount = waitingCounts[step.id];
        for (int i = 0; i < rowCount; i++) {
            slots[rows[i] * slotCount + slot] = places[rows[i]];
        }
    }

    private void passAll(Step step) {
        int rowCount = waitingCounts[step.id];
        System.arraycopy(waiting[step.id], 0, roomAt(step.next, rowCount), waitingCounts[step.next.id], rowCount);
        waitingCounts[step.next.id] += rowCount;
    }

    private int[] roomAt(Step step, int moreRows) {
        if (waiting[step.id].length < waitingCounts[step.id] + moreRows) {
            waiting[step.id] = Arrays.copyOf(waiting[step.id], Batch.SIZE);
        }
        return waiting[step.id];
    }
}
