package dev.locust.function.regex;

import dev.locust.kernel.TextSearch;
import dev.locust.type.Utf8;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Finds a match and its groups by trying one way at a time, which is fastest for the patterns that people write. It
 * gives up after a number of steps in line with the text, so that the other patterns cost little.
 */
final class Backtracker {
    enum Outcome {
        MATCHED,
        FAILED,
        GAVE_UP
    }

    private static final int STEPS_PER_BYTE = 16;
    private static final int FRAME = 3;
    private static final int MAX_FRAMES = 512;

    private final Step first;
    private final Step[] steps;
    private final boolean isAnchored;
    private final byte[] prefix;
    private final int[] slots;

    /** A frame is a step's id, a place (for a SAVE, the slot's old value), and for a RUN the place where it began. */
    private final int[] stack = new int[FRAME * MAX_FRAMES];

    private int top;
    private long budget;

    /** The program has no empty loop. */
    Backtracker(Program program, int[] slots) {
        this.first = program.first();
        this.steps = program.steps().toArray(Step[]::new);
        this.isAnchored = program.isAnchored();
        this.prefix = program.words().getFirst().getBytes(StandardCharsets.UTF_8);
        this.slots = slots;
    }

    Outcome find(byte[] text, int start, int end, int from) {
        budget = STEPS_PER_BYTE * (end - from + 1L) + steps.length;
        Arrays.fill(slots, -1);
        for (int at = from; at <= end; at = Utf8.next(text, at, end)) {
            if (prefix.length > 0) {
                at = TextSearch.indexOf(text, at, end, prefix, 0, prefix.length);
                if (at < 0) {
                    break;
                }
            }
            Outcome outcome = matchAt(text, start, end, at);
            if (outcome != Outcome.FAILED || isAnchored) {
                return outcome;
            }
        }
        return Outcome.FAILED;
    }

    private Outcome matchAt(byte[] text, int start, int end, int from) {
        top = 0;
        Step step = first;
        int at = from;
        while (--budget >= 0 && top < stack.length) {
            while (step.kind == Step.Kind.LETTER && at >= 0) {
                at = step.takeLiteral(text, at, end);
                step = step.afterLiteral();
                budget--;
            }
            if (at < 0) {
                // Slots are put back on the way to the last choice that is still open.
                while (top > 0 && steps[stack[top - FRAME]].kind == Step.Kind.SAVE) {
                    top -= FRAME;
                    slots[steps[stack[top]].slot] = stack[top + 1];
                }
                if (top == 0) {
                    return Outcome.FAILED;
                }
                top -= FRAME;
                step = steps[stack[top]];
                at = step.kind == Step.Kind.RUN ? shorten(step, text, stack[top + 2], stack[top + 1]) : stack[top + 1];
                step = step.kind == Step.Kind.RUN ? step.next : step.other;
                continue;
            }
            switch (step.kind) {
                case RUN -> at = run(step, text, at, end);
                case FORK -> {
                    // A way that fails at its first letter needs no frame.
                    if (step.next.kind == Step.Kind.LETTER && step.next.take(text, at, end) < 0) {
                        step = step.other;
                        continue;
                    }
                    push(step, at, 0);
                }
                case SAVE -> {
                    push(step, slots[step.slot], 0);
                    slots[step.slot] = at;
                }
                case ANCHOR -> at = step.anchor.holds(text, start, end, at) ? at : -1;
                case LETTER -> throw new IllegalStateException("letters are taken above");
                case MATCH -> {
                    slots[0] = from;
                    slots[1] = at;
                    return Outcome.MATCHED;
                }
            }
            step = step.next;
        }
        return Outcome.GAVE_UP;
    }

    private int run(Step step, byte[] text, int from, int end) {

        int at = step.takeRun(text, from, end);
        budget -= at - from;
        if (at > from) {
            push(step, at, from);
        }
        return at;
    }

    /** Gives back the last code point of a run, and any more at which the next step is sure to fail. */
    private int shorten(Step step, byte[] text, int from, int to) {
        boolean needsLetter = step.next.kind == Step.Kind.LETTER;
        int at = to - 1;
        while (at > from
                && (Utf8.isContinuation(text[at])
                        || (needsLetter && text[at] >= 0 && !step.next.certainBytes[text[at]]))) {
            at--;
        }
        if (at > from) {
            push(step, at, from);
        }
        return at;
    }

    private void push(Step step, int place, int runStart) {
        stack[top] = step.id;
        stack[top + 1] = place;
        stack[top + 2] = runStart;
        top += FRAME;
    }
}
