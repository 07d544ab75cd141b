package dev.locust.table;

import dev.locust.kernel.Bitmaps;
import dev.locust.kernel.RadixSort;
import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The {@link ColumnDefinition#ADDRESS addresses} of rows to delete: all below some limit, or a sparse bitmap. */
public final class Addresses {
    private final long allBelow;

    /** Word {@code i} of the bitmap stands for the 64 addresses from {@code 64 * places[i]} on. */
    private long[] places = new long[1];

    private long[] words = new long[1];
    private int wordCount;
    private long count;

    /** Whether the places rise, as they must for a search. */
    private boolean isSorted = true;

    /** None so far. */
    public Addresses() {
        this(0, 0);
    }

    private Addresses(long allBelow, long count) {
        this.allBelow = allBelow;
        this.count = count;
    }

    /** Every row of this version of a table. */
    public static Addresses allOf(Table table) {
        return new Addresses(table.nextAddress(), table.rowCount());
    }

    /** Adds the first addresses of an array. They come in any order, but none comes twice. */
    public void add(long[] addresses, int length) {
        for (int i = 0; i < length; i++) {
            long place = addresses[i] >>> 6;
            if (wordCount == 0 || places[wordCount - 1] != place) {
                startWord(place);
            }
            words[wordCount - 1] |= 1L << addresses[i];
        }
        count += length;
    }

    private void startWord(long place) {
        if (wordCount == words.length) {
            sort();
            if (2 * wordCount > words.length) {
                places = Arrays.copyOf(places, 2 * words.length);
                words = Arrays.copyOf(words, 2 * words.length);
            }
        }
        isSorted &= wordCount == 0 || places[wordCount - 1] < place;
        places[wordCount] = place;
        words[wordCount++] = 0;
    }

    /** Also unites the words of each place, so that shuffled addresses take little more room than sorted ones. */
    private void sort() {
        if (isSorted) {
            return;
        }
        int[] order = IntStream.range(0, wordCount).toArray();
        long[] spare = new long[wordCount];
        long allBits = Arrays.stream(places, 0, wordCount).reduce(0, (left, right) -> left | right);
        int bits = Long.SIZE - Long.numberOfLeadingZeros(allBits);
        RadixSort.sort(places, order, 0, wordCount, bits, spare, new int[wordCount]);
        System.arraycopy(words, 0, spare, 0, wordCount);
        wordCount = 0;
        for (int i = 0; i < order.length; i++) {
            if (wordCount == 0 || places[wordCount - 1] != places[i]) {
                places[wordCount] = places[i];
                words[wordCount++] = 0;
            }
            words[wordCount - 1] |= spare[order[i]];
        }
        isSorted = true;
    }

    /** The same rows, after those from some address on have moved up. */
    public Addresses shifted(long first, long shift) {
        sort();
        Addresses moved = new Addresses(Math.min(allBelow, first), 0);
        long[] one = new long[1];
        LongConsumer add = address -> {
            one[0] = address < first ? address : address + shift;
            moved.add(one, 1);
        };
        LongStream.range(first, allBelow).forEach(add);
        for (int word = 0; word < wordCount; word++) {
            for (long bits = words[word]; bits != 0; bits &= bits - 1) {
                add.accept(places[word] * Long.SIZE + Long.numberOfTrailingZeros(bits));
            }
        }
        moved.count = count;
        return moved;
    }

    /** The rows that are meant. */
    public long count() {
        return count;
    }

    public long sizeBytes() {
        return 2L * Long.BYTES * words.length;
    }

    /** One more than the greatest address. */
    public long end() {
        sort();
        return wordCount == 0
                ? allBelow
                : (places[wordCount - 1] + 1) * Long.SIZE - Long.numberOfLeadingZeros(words[wordCount - 1]);
    }

    boolean containsAllBelow(long end) {
        return end <= allBelow;
    }

    /** False promises that none is from {@code first} to {@code last}. */
    boolean mayOverlap(long first, long last) {
        int word = firstWordFrom(first);
        return first < allBelow || (word < wordCount && places[word] <= last >>> 6);
    }

    /** Writes a block's bitmap of the rows that are meant, for rows whose addresses count up from {@code first}. */
    void findAmong(long first, int rowCount, long[] found) {
        Bitmaps.setOnly(found, 0, Math.clamp(allBelow - first, 0, rowCount));
        int shift = (int) (first & 63);
        for (int word = firstWordFrom(first); word < wordCount && places[word] * Long.SIZE < first + rowCount; word++) {
            int target = (int) (places[word] - (first >>> 6));
            if (target < found.length) {
                found[target] |= words[word] >>> shift;
            }
            if (target > 0 && shift > 0) {
                found[target - 1] |= words[word] << -shift;
            }
        }
        long[] inUse = new long[found.length];
        Bitmaps.setOnly(inUse, 0, rowCount);
        Bitmaps.and(found, inUse, found);
    }

    /** The same, for rows with any addresses. */
    void findAmong(long[] addresses, int rowCount, long[] found) {
        Arrays.fill(found, 0);
        int word = firstWordFrom(addresses[0]);
        for (int row = 0; row < rowCount; row++) {
            long address = addresses[row];
            boolean isAtWord = (word == wordCount || places[word] >= address >>> 6)
                    && (word == 0 || places[word - 1] < address >>> 6);
            word = isAtWord ? word : firstWordFrom(address);
            if (address < allBelow
                    || (word < wordCount && places[word] == address >>> 6 && (words[word] >>> address & 1) != 0)) {
                Bitmaps.set(found, row);
            }
        }
    }

    private int firstWordFrom(long address) {
        sort();
        int index = Arrays.binarySearch(places, 0, wordCount, address >>> 6);
        return index >= 0 ? index : -index - 1;
    }
}
