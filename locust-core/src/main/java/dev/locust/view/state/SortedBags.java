package dev.locust.view.state;

import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.kernel.Bitmaps;
import dev.locust.kernel.Hashes;
import dev.locust.plan.SortKey;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Numbered bags of rows, each in order. A bag is a treap whose nodes are its distinct rows, and each node knows how many
 * copies lie below it, so that adding, removing and finding by rank all take logarithmic time.
 */
public final class SortedBags {
    private static final int NONE = 0;
    private static final int MIN_GARBAGE_BYTES = 1 << 16;

    private final List<SortKey> order;
    private final boolean tellsBitsApart;
    private final MemoryAccount memory;
    private final List<Vector> columns;
    private int[] roots = new int[0];

    /** By node. Node 0 is the empty tree, and free nodes are chained through their left links. */
    private int[] lefts = new int[1];

    private int[] rights = new int[1];
    private long[] copies = new long[1];
    private long[] totals = new long[1];
    private int nodeCount = 1;
    private int free = NONE;
    private int distinctCount;
    private long garbageBytes;

    /** The row that is being added, and what was found out about it. */
    private List<Vector> source = List.of();

    private int sourceRow;
    private long rank;
    private long earlierCopies;

    /** Gets a row by its place in the {@link #columns}, with some of its copies. */
    public interface Visitor {
        void visit(int row, long copies);
    }

    /**
     * @param keys rows that tie on them are in the order of all their columns
     * @param tellsBitsApart whether values that SQL finds equal, such as 0.0 and -0.0, are different rows
     */
    public SortedBags(List<Type> types, List<SortKey> keys, boolean tellsBitsApart, MemoryAccount memory) {
        this.order = new ArrayList<>(keys);
        IntStream.range(0, types.size())
                .filter(column -> keys.stream().noneMatch(key -> key.column() == column))
                .forEach(column -> order.add(new SortKey(column, false, false)));
        this.tellsBitsApart = tellsBitsApart;
        this.memory = memory;
        this.columns = new ArrayList<>(Rows.newVectors(types, 1, memory));
    }

    public List<Vector> columns() {
        return columns;
    }

    public int distinctCount() {
        return distinctCount;
    }

    /** Makes room, so that adding the first rows of the vectors to bags below a number needs no more. */
    public void reserve(int bagCount, List<Vector> rows, int count) {
        int nodes = Math.max(nodeCount, distinctCount + 1 + count);
        roots = Rows.ensure(roots, bagCount, memory);
        lefts = Rows.ensure(lefts, nodes, memory);
        rights = Rows.ensure(rights, nodes, memory);
        copies = Rows.ensure(copies, nodes, memory);
        totals = Rows.ensure(totals, nodes, memory);
        for (int column = 0; column < columns.size(); column++) {
            columns.get(column).ensureCapacity(nodes);
            if (columns.get(column) instanceof TextVector text && rows.get(column) instanceof TextVector added) {
                long bytes = 0;
                for (int row = 0; row < count; row++) {
                    bytes += added.isNull(row) ? 0 : added.lengths()[row];
                }
                text.reserve(bytes);
            }
        }
    }

    /** Adds copies of a row, or removes some that are there. Returns how many there were. */
    public long add(int bag, List<Vector> rows, int row, long weight) {
        source = rows;
        sourceRow = row;
        rank = 0;
        earlierCopies = 0;
        roots[bag] = add(roots[bag], weight);
        return earlierCopies;
    }

    /** The copies that come before the row of the latest {@link #add}. */
    public long latestRank() {
        return rank;
    }

    private int add(int node, long weight) {
        if (node == NONE) {
            return newNode(weight);
        }
        totals[node] += weight;
        int side = compareSourceTo(node);
        if (side < 0) {
            lefts[node] = add(lefts[node], weight);
            return priority(lefts[node]) > priority(node) ? rotateRight(node) : node;
        }
        rank += totals[lefts[node]];
        if (side > 0) {
            rank += copies[node];
            rights[node] = add(rights[node], weight);
            return priority(rights[node]) > priority(node) ? rotateLeft(node) : node;
        }
        earlierCopies = copies[node];
        copies[node] += weight;
        return copies[node] == 0 ? drop(node) : node;
    }

    private int compareSourceTo(int node) {
        for (int i = 0; i < order.size(); i++) {
            SortKey key = order.get(i);
            Vector value = source.get(key.column());
            Vector stored = columns.get(key.column());
            int side = Rows.compare(value, sourceRow, stored, node);
            if (side != 0) {
                boolean isReversed =
                        (value.isNull(sourceRow) || stored.isNull(node)) ? key.nullsFirst() : key.descending();
                return isReversed ? -side : side;
            }
        }
        int side = 0;
        for (int column = 0; tellsBitsApart && side == 0 && column < columns.size(); column++) {
            side = Rows.compareBits(source.get(column), sourceRow, columns.get(column), node);
        }
        return side;
    }

    private int newNode(long weight) {
        if (weight <= 0) {
            throw new IllegalStateException("a view's state lacks a row that was removed");
        }
        int node = free == NONE ? nodeCount++ : free;
        free = free == NONE ? NONE : lefts[node];
        lefts[node] = NONE;
        rights[node] = NONE;
        copies[node] = weight;
        totals[node] = weight;
        for (int column = 0; column < columns.size(); column++) {
            Bitmaps.clear(columns.get(column).nulls(), node);
            columns.get(column).copy(source.get(column), sourceRow, 1, node);
        }
        distinctCount++;
        return node;
    }

    /** Returns the tree without its root. */
    private int drop(int node) {
        int rest = join(lefts[node], rights[node]);
        for (int column = 0; column < columns.size(); column++) {
            if (columns.get(column) instanceof TextVector text) {
                garbageBytes += text.lengths()[node];
                text.point(node, 0, 0);
            }
        }
        lefts[node] = free;
        free = node;
        distinctCount--;
        return rest;
    }

    private int join(int left, int right) {
        if (left == NONE || right == NONE) {
            return left == NONE ? right : left;
        } else if (priority(left) > priority(right)) {
            totals[left] += totals[right];
            rights[left] = join(rights[left], right);
            return left;
        }
        totals[right] += totals[left];
        lefts[right] = join(left, lefts[right]);
        return right;
    }

    private int rotateRight(int node) {
        int top = lefts[node];
        lefts[node] = rights[top];
        rights[top] = node;
        return lift(top, node);
    }

    private int rotateLeft(int node) {
        int top = rights[node];
        rights[node] = lefts[top];
        lefts[top] = node;
        return lift(top, node);
    }

    private int lift(int top, int below) {
        totals[top] = totals[below];
        totals[below] = totals[lefts[below]] + copies[below] + totals[rights[below]];
        return top;
    }

    private static long priority(int node) {
        return node == NONE ? Long.MIN_VALUE : Hashes.mix(Hashes.mix(1, node), node);
    }

    /** The copies in a bag. */
    public long total(int bag) {
        return bag < roots.length ? totals[roots[bag]] : 0;
    }

    /** The first or last row of a bag that is not empty. */
    public int end(int bag, boolean last) {
        int[] outward = last ? rights : lefts;
        int node = roots[bag];
        while (outward[node] != NONE) {
            node = outward[node];
        }
        return node;
    }

    /** The copies whose first key, which ascends, is below the vector's first value, or perhaps equal to it. */
    public long countBelow(int bag, Vector value, boolean orEqual) {
        Vector key = columns.get(order.getFirst().column());
        long count = 0;
        for (int node = total(bag) == 0 ? NONE : roots[bag]; node != NONE; ) {
            boolean isBelow = Rows.compare(key, node, value, 0) < (orEqual ? 1 : 0);
            count += isBelow ? totals[lefts[node]] + copies[node] : 0;
            node = isBelow ? rights[node] : lefts[node];
        }
        return count;
    }

    /** Visits the copies from one rank up to another, so far as there are any. */
    public void forRanks(int bag, long from, long to, Visitor visitor) {
        visit(total(bag) == 0 ? NONE : roots[bag], from, to, visitor);
    }

    private void visit(int node, long from, long to, Visitor visitor) {
        if (node == NONE || to <= Math.max(0, from) || from >= totals[node]) {
            return;
        }
        long start = totals[lefts[node]];
        long end = start + copies[node];
        visit(lefts[node], from, to, visitor);
        if (Math.max(from, start) < Math.min(to, end)) {
            visitor.visit(node, Math.min(to, end) - Math.max(from, start));
        }
        visit(rights[node], from - end, to - end, visitor);
    }

    /** Frees the text of removed rows, if that is most of it. */
    public void tidy() {
        if (garbageBytes < Math.max(MIN_GARBAGE_BYTES, memory.bytes() / 4)) {
            return;
        }
        garbageBytes = 0;
        columns.replaceAll(old -> {
            if (!(old instanceof TextVector)) {
                return old;
            }
            Vector fresh = old.newLike(old.capacity());
            fresh.copy(old, 0, nodeCount, 0);
            old.chargeTo(MemoryAccount.NONE);
            fresh.chargeTo(memory);
            return fresh;
        });
    }
}
