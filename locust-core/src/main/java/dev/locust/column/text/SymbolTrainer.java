package dev.locust.column.text;

import dev.locust.batch.TextVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Picks symbols in rounds. Each round encodes a sample with the symbols so far, and keeps those symbols and pairs of
 * neighbouring symbols that cover the most bytes. So symbols can double in length with each round.
 */
public final class SymbolTrainer {
    private static final int ROUNDS = 6;
    private static final int SAMPLE_BYTES = 1 << 15;
    private static final int MAX_SAMPLED_LENGTH = 256;
    /** A pair that the sample has less often than this is chance. */
    private static final int MIN_PAIR_COUNT = 3;

    private final TextVector sample = new TextVector(0);
    private final byte[] codes = new byte[MAX_SAMPLED_LENGTH];
    private final int[] singleCounts = new int[Symbols.COUNT];
    private final int[] pairCounts = new int[Symbols.COUNT * Symbols.COUNT];
    private int sampledRows;

    private record Candidate(long word, int length) {}

    private SymbolTrainer() {}

    /** For the first rows of a vector, of which one has text. Returns null if they are not UTF-8. */
    public static @Nullable SymbolMatcher train(TextVector text, int rowCount) {
        BitSet alphabet = alphabetOf(text, rowCount);
        if (alphabet.get(0xFF)) {
            return null;
        }
        SymbolTrainer trainer = new SymbolTrainer();
        trainer.drawSample(text, rowCount);
        SymbolMatcher matcher = new SymbolMatcher(alphabet);
        for (int round = 0; round < ROUNDS; round++) {
            trainer.count(matcher);
            matcher = choose(alphabet, trainer.gains(matcher.symbols(), round < ROUNDS - 1));
        }
        return matcher;
    }

    private static BitSet alphabetOf(TextVector text, int rowCount) {
        boolean[] occurs = new boolean[Symbols.COUNT];
        byte[] bytes = text.bytes();
        for (int row = 0; row < rowCount; row++) {
            int end = text.isNull(row) ? 0 : text.end(row);
            for (int at = text.isNull(row) ? 0 : text.starts()[row]; at < end; at++) {
                occurs[bytes[at] & 0xFF] = true;
            }
        }
        BitSet alphabet = new BitSet();
        IntStream.range(0, Symbols.COUNT).filter(value -> occurs[value]).forEach(alphabet::set);
        return alphabet;
    }

    private void drawSample(TextVector text, int rowCount) {
        SplittableRandom random = new SplittableRandom(rowCount);
        for (int draw = 0; draw < Math.min(rowCount, SAMPLE_BYTES) && sample.usedBytes() < SAMPLE_BYTES; draw++) {
            int row = random.nextInt(rowCount);
            if (!text.isNull(row)) {
                int length = Math.min(text.lengths()[row], MAX_SAMPLED_LENGTH);
                int start = text.starts()[row] + random.nextInt(text.lengths()[row] - length + 1);
                sample.ensureCapacity(sampledRows + 1);
                sample.setBytes(sampledRows++, text.bytes(), start, length);
            }
        }
    }

    private void count(SymbolMatcher matcher) {
        Arrays.fill(singleCounts, 0);
        Arrays.fill(pairCounts, 0);
        for (int row = 0; row < sampledRows; row++) {
            int end = matcher.encode(sample.bytes(), sample.starts()[row], sample.end(row), codes, 0);
            for (int i = 0; i < end; i++) {
                singleCounts[codes[i] & 0xFF]++;
                if (i > 0) {
                    pairCounts[(codes[i - 1] & 0xFF) * Symbols.COUNT + (codes[i] & 0xFF)]++;
                }
            }
        }
    }

    /** The last round joins no long symbols, as no later one would show whether that displaced better ones. */
    private Map<Candidate, Integer> gains(Symbols symbols, boolean joinsLong) {
        long[] words = symbols.words();
        byte[] lengths = symbols.lengths();
        Map<Candidate, Integer> gains = new LinkedHashMap<>();
        for (int first = 0; first < Symbols.COUNT; first++) {
            if (lengths[first] > 1 && singleCounts[first] > 0) {
                gains.merge(
                        new Candidate(words[first], lengths[first]),
                        singleCounts[first] * lengths[first],
                        Integer::sum);
            }
            for (int second = 0; second < Symbols.COUNT && lengths[first] < Long.BYTES; second++) {
                int count = pairCounts[first * Symbols.COUNT + second];
                int length = Math.min(Long.BYTES, lengths[first] + lengths[second]);
                if (count >= MIN_PAIR_COUNT && (joinsLong || length == 2)) {
                    long word = words[first] | words[second] << (lengths[first] * Byte.SIZE);
                    gains.merge(new Candidate(word, length), count * length, Integer::sum);
                }
            }
        }
        return gains;
    }

    private static SymbolMatcher choose(BitSet alphabet, Map<Candidate, Integer> gains) {
        SymbolMatcher matcher = new SymbolMatcher(alphabet);
        List<Map.Entry<Candidate, Integer>> ranked = new ArrayList<>(gains.entrySet());
        ranked.sort(Map.Entry.comparingByValue(Comparator.reverseOrder()));
        for (int rank = 0; rank < ranked.size() && !matcher.isFull(); rank++) {
            matcher.offer(
                    ranked.get(rank).getKey().word(), ranked.get(rank).getKey().length());
        }
        return matcher;
    }
}
