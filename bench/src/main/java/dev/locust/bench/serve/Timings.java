package dev.locust.bench.serve;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** How long some calls took, in ascending order. */
final class Timings {
    private final long[] nanos;

    Timings(LongStream nanos) {
        this.nanos = nanos.sorted().toArray();
    }

    static long nanosOf(Runnable action) {
        long start = System.nanoTime();
        action.run();
        return System.nanoTime() - start;
    }

    /** Times the actions in turns, so that all meet the same conditions, and leaves out the first half as warm-up. */
    static List<Timings> inTurns(int minRuns, Duration minTime, List<Runnable> actions) {
        List<long[]> rounds = new ArrayList<>();
        long start = System.nanoTime();
        while (rounds.size() < 2 * minRuns || System.nanoTime() - start < minTime.toNanos()) {
            rounds.add(actions.stream().mapToLong(Timings::nanosOf).toArray());
        }
        return IntStream.range(0, actions.size())
                .mapToObj(action ->
                        new Timings(rounds.stream().skip(rounds.size() / 2).mapToLong(round -> round[action])))
                .toList();
    }

    int count() {
        return nanos.length;
    }

    double percentileMillis(int percent) {
        return nanos[(int) Math.ceilDiv((long) nanos.length * percent, 100) - 1] / 1e6;
    }

    double medianMillis() {
        return percentileMillis(50);
    }
}
