package dev.locust.function.aggregate;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.runtime.MemoryAccount;
import java.util.Arrays;

/** The state of a {@link Choice} of a one-word value by one or two one-word keys that are never NULL. */
final class KeyChoices implements Accumulator {
    private static final byte EMPTY = 0;
    private static final byte VALUE = 1;
    private static final byte NULL = 2;

    private final Choice function;
    private final MemoryAccount memory;
    private final boolean hasSecond;
    private final long firstFlip;
    private final long secondFlip;
    private final KeyReader firstReader = new KeyReader();
    private final KeyReader secondReader = new KeyReader();
    private long[] firstMerits = new long[0];
    private long[] secondMerits = new long[0];
    private long[] words = new long[0];
    private byte[] states = new byte[0];

    KeyChoices(Choice function, MemoryAccount memory) {
        this.function = function;
        this.memory = memory;
        this.hasSecond = function.order().size() == 2;
        this.firstFlip = function.preferences().getFirst().flip();
        this.secondFlip = function.preferences().getLast().flip();
    }

    @Override
    public void ensureGroups(int groupCount) {
        int length = firstMerits.length;
        if (groupCount > length) {
            firstMerits = GroupArrays.ensure(firstMerits, groupCount, memory);
            Arrays.fill(firstMerits, length, firstMerits.length, Long.MIN_VALUE);
            secondMerits = hasSecond ? memory.grow(secondMerits, firstMerits.length) : firstMerits;
            words = memory.grow(words, firstMerits.length);
            states = memory.grow(states, firstMerits.length);
        }
    }

    /** Rows mostly come in rising order. Starting at the winner's end, all but one row of a group store nothing. */
    @Override
    public void add(int[] groupIds, Vector[] arguments, Selection rows) {
        long[] firsts = firstReader.keysOf(arguments[function.order().getFirst().argument()], rows);
        long[] seconds = hasSecond
                ? secondReader.keysOf(arguments[function.order().getLast().argument()], rows)
                : firsts;
        Vector values = arguments[function.value()];
        long[] best = firstMerits;
        long flip = firstFlip;
        int[] positions = rows.positions();
        int count = rows.count();
        // Without a key that breaks ties, the order of arrival must.
        if (flip == 0 && function.breaksTies()) {
            for (int i = count - 1; i >= 0; i--) {
                int row = positions[i];
                if (firsts[row] >= best[groupIds[row]]) {
                    offer(groupIds[row], firsts[row], seconds[row] ^ secondFlip, values, row);
                }
            }
        } else {
            for (int i = 0; i < count; i++) {
                int row = positions[i];
                if ((firsts[row] ^ flip) >= best[groupIds[row]]) {
                    offer(groupIds[row], firsts[row] ^ flip, seconds[row] ^ secondFlip, values, row);
                }
            }
        }
    }

    private void offer(int group, long first, long second, Vector values, int row) {
        if (wins(group, first, second)) {
            long word = values instanceof DoubleVector doubles
                    ? Double.doubleToRawLongBits(doubles.values()[row])
                    : ((LongVector) values).values()[row];
            keep(group, first, second, word, values.isNull(row) ? NULL : VALUE);
        }
    }

    /** With one key, that is the second too. */
    private boolean wins(int group, long first, long second) {
        if (first != firstMerits[group]) {
            return first > firstMerits[group];
        }
        return states[group] == EMPTY
                || (second == secondMerits[group] ? function.takesLast() : second > secondMerits[group]);
    }

    private void keep(int group, long first, long second, long word, byte state) {
        firstMerits[group] = first;
        secondMerits[group] = second;
        words[group] = word;
        states[group] = state;
    }

    @Override
    public void merge(int[] groupIds, Accumulator source, int[] sourceIds, int count) {
        KeyChoices other = (KeyChoices) source;
        for (int i = 0; i < count; i++) {
            int id = sourceIds[i];
            if (other.states[id] != EMPTY && wins(groupIds[i], other.firstMerits[id], other.secondMerits[id])) {
                keep(groupIds[i], other.firstMerits[id], other.secondMerits[id], other.words[id], other.states[id]);
            }
        }
    }

    @Override
    public void finish(int[] groupIds, int count, Vector out) {
        for (int i = 0; i < count; i++) {
            if (states[groupIds[i]] != VALUE) {
                out.setNull(i);
            } else if (out instanceof DoubleVector doubles) {
                doubles.values()[i] = Double.longBitsToDouble(words[groupIds[i]]);
            } else {
                ((LongVector) out).values()[i] = words[groupIds[i]];
            }
        }
    }
}
