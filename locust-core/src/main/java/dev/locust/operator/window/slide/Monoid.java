package dev.locust.operator.window.slide;

/**
 * A way to combine two words, in any order and grouping. The loops are written out for each, so that they hold no call.
 * A scan takes two words a step, which halves the chain of operations that wait for each other.
 */
enum Monoid {
    MAX(Long.MIN_VALUE) {
        @Override
        void prefixes(long[] words, int last) {
            long max = words[0];
            for (int i = 1; i <= last; i += 2) {
                long pair = Math.max(words[i], words[i + 1]);
                words[i] = Math.max(max, words[i]);
                max = Math.max(max, pair);
                words[i + 1] = max;
            }
        }

        @Override
        void suffixes(long[] words, int last) {
            long max = words[last];
            for (int i = last - 1; i > 0; i -= 2) {
                long pair = Math.max(words[i], words[i - 1]);
                words[i] = Math.max(max, words[i]);
                max = Math.max(max, pair);
                words[i - 1] = max;
            }
            words[0] = last % 2 == 0 ? max : Math.max(max, words[0]);
        }

        @Override
        void join(Stretch front, int[] starts, Stretch back, int[] ends, int first, int last, long[] out) {
            for (int i = first; i < last; i++) {
                out[i] = Math.max(front.at(starts[i]), back.at(ends[i]));
            }
        }
    },

    /** It wraps around, so a sum that fits is right whatever its parts did. */
    SUM(0) {
        @Override
        void prefixes(long[] words, int last) {
            long sum = 0;
            for (int i = 0; i <= last; i++) {
                sum += words[i];
                words[i] = sum;
            }
        }

        @Override
        void suffixes(long[] words, int last) {
            long sum = 0;
            for (int i = last; i >= 0; i--) {
                sum += words[i];
                words[i] = sum;
            }
        }

        @Override
        void join(Stretch front, int[] starts, Stretch back, int[] ends, int first, int last, long[] out) {
            for (int i = first; i < last; i++) {
                out[i] = front.at(starts[i]) + back.at(ends[i]);
            }
        }
    },

    /** The words are the bits of doubles. */
    DOUBLE_SUM(0) {
        @Override
        void prefixes(long[] words, int last) {
            double sum = value(words[0]);
            for (int i = 1; i <= last; i += 2) {
                double pair = value(words[i]) + value(words[i + 1]);
                words[i] = bits(sum + value(words[i]));
                sum += pair;
                words[i + 1] = bits(sum);
            }
        }

        @Override
        void suffixes(long[] words, int last) {
            double sum = value(words[last]);
            for (int i = last - 1; i > 0; i -= 2) {
                double pair = value(words[i]) + value(words[i - 1]);
                words[i] = bits(sum + value(words[i]));
                sum += pair;
                words[i - 1] = bits(sum);
            }
            words[0] = bits(last % 2 == 0 ? sum : sum + value(words[0]));
        }

        @Override
        void join(Stretch front, int[] starts, Stretch back, int[] ends, int first, int last, long[] out) {
            for (int i = first; i < last; i++) {
                out[i] = bits(value(front.at(starts[i])) + value(back.at(ends[i])));
            }
        }
    };

    final long identity;

    Monoid(long identity) {
        this.identity = identity;
    }

    /** Not overridden, as it is called for each pane, where a branch is cheaper than a virtual call. */
    final long combine(long left, long right) {
        return this == MAX ? Math.max(left, right) : this == SUM ? left + right : bits(value(left) + value(right));
    }

    /** Combines each word up to and with {@code last} with all before it. It may spoil the word after that. */
    abstract void prefixes(long[] words, int last);

    /** Combines each word with all after it, up to and with {@code last}. */
    abstract void suffixes(long[] words, int last);

    /** Combines, for some frames, the front's word at the start with the back's at the end. */
    abstract void join(Stretch front, int[] starts, Stretch back, int[] ends, int first, int last, long[] out);

    static double value(long bits) {
        return Double.longBitsToDouble(bits);
    }

    static long bits(double value) {
        return Double.doubleToRawLongBits(value);
    }
}
