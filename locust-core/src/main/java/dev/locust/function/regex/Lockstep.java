package dev.locust.function.regex;

import dev.locust.type.Utf8;
import java.util.Arrays;

/** Finds a match and its groups by following every way at once, so that no step is tried twice at one place. */
final class Lockstep {
    private final Program program;
    private final Step[] steps;
    private final int[] found;
    private final int[] slots;

    /** Steps to visit, by id; and slots to put back, as the old value under the slot's complement. */
    private final int[] pending;

    /** By step, the round in which it was last reached. */
    private final long[] reached;

    private long round;
    private Ways current;
    private Ways following;

    /** The steps that wait at one place, the preferred one first, each with its own slots. */
    private static final class Ways {
        final int[] ids;
        final int[] slots;
        int count;

        Ways(int stepCount, int slotCount) {
            ids = new int[stepCount];
            slots = new int[stepCount * slotCount];
        }
    }

    Lockstep(Program program, int[] found) {
        this.program = program;
        this.found = found;
        steps = program.steps().toArray(Step[]::new);
        slots = new int[found.length];
        pending = new int[3 * steps.length + 1];
        reached = new long[steps.length];
        current = new Ways(steps.length, slots.length);
        following = new Ways(steps.length, slots.length);
    }

    boolean find(byte[] text, int start, int end, int from) {
        boolean isFound = false;
        current.count = 0;
        round++;
        for (int at = from; at <= end && (!isFound || current.count > 0); at = Utf8.next(text, at, end)) {
            if (!isFound) {
                Arrays.fill(slots, -1);
                slots[0] = at;
                spread(program.first(), current, text, start, end, at);
            }
            isFound |= advance(text, start, end, at);
        }
        return isFound;
    }

    /** Moves every way past one code point. A way that has matched ends the less preferred ones. */
    private boolean advance(byte[] text, int start, int end, int at) {
        Ways ways = current;
        current = following;
        following = ways;
        current.count = 0;
        round++;
        for (int i = 0; i < ways.count; i++) {
            Step step = steps[ways.ids[i]];
            if (step.kind == Step.Kind.MATCH) {
                System.arraycopy(ways.slots, i * slots.length, found, 0, slots.length);
                found[1] = at;
                return true;
            }
            int after = step.take(text, at, end);
            if (after >= 0) {
                System.arraycopy(ways.slots, i * slots.length, slots, 0, slots.length);
                spread(step.afterLetter(), current, text, start, end, after);
            }
        }
        return false;
    }

    /** Adds the ways that lead on from a step without taking a letter. */
    private void spread(Step first, Ways ways, byte[] text, int start, int end, int at) {
        int top = 0;
        pending[top++] = first.id;
        while (top > 0) {
            int id = pending[--top];
            if (id < 0) {
                slots[~id] = pending[--top];
                continue;
            }
            if (reached[id] == round) {
                continue;
            }
            reached[id] = round;
            Step step = steps[id];
            boolean goesOn = switch (step.kind) {
                case LETTER, RUN, MATCH -> {
                    System.arraycopy(slots, 0, ways.slots, ways.count * slots.length, slots.length);
                    ways.ids[ways.count++] = id;
                    yield step.kind == Step.Kind.RUN;
                }
                case FORK -> {
                    pending[top++] = step.other.id;
                    yield true;
                }
                case SAVE -> {
                    pending[top++] = slots[step.slot];
                    pending[top++] = ~step.slot;
                    slots[step.slot] = at;
                    yield true;
                }
                case ANCHOR -> step.anchor.holds(text, start, end, at);
            };
            if (goesOn) {
                pending[top++] = step.next.id;
            }
        }
    }
}
