package dev.locust.format.parquet;

import dev.locust.format.Bytes;
import dev.locust.runtime.MemoryAccount;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;

/** Byte arrays that pass from page to page. Any thread may call it. */
final class Buffers {
    private static final int MAX_BYTES = Integer.MAX_VALUE - 64;

    private final MemoryAccount memory;
    private final TreeMap<Integer, Deque<byte[]>> free = new TreeMap<>();

    Buffers(MemoryAccount memory) {
        this.memory = memory;
    }

    /** With room for so many bytes and {@link Bytes#PADDING}. A new array replaces a free one, so none pile up. */
    byte[] take(int length) {
        long needed = (long) length + Bytes.PADDING;
        Damage.unless(needed <= MAX_BYTES, "a page is too large");
        byte[] nearest = takeNearest((int) needed);
        if (nearest.length >= needed) {
            return nearest;
        }
        memory.charge(-nearest.length);
        return memory.grow(new byte[0], (int) Math.min(MAX_BYTES, needed + needed / 8));
    }

    private synchronized byte[] takeNearest(int needed) {
        Map.Entry<Integer, Deque<byte[]>> entry = free.ceilingEntry(needed);
        if (entry == null || entry.getKey() / 4 > needed) {
            entry = free.lowerEntry(needed);
        }
        if (entry == null) {
            return new byte[0];
        }
        byte[] array = entry.getValue().pop();
        if (entry.getValue().isEmpty()) {
            free.remove(array.length);
        }
        return array;
    }

    synchronized void give(byte[] array) {
        free.computeIfAbsent(array.length, _ -> new ArrayDeque<>()).push(array);
    }
}
