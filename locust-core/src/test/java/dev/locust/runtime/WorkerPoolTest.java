package dev.locust.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locust.error.LocustException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkerPoolTest {
    @Test
    void aLongTaskLetsALaterOneRun() throws InterruptedException {
        try (WorkerPool pool = new WorkerPool(1)) {
            CountDownLatch shortRan = new CountDownLatch(1);
            pool.submit(() -> shortRan.getCount() > 0);
            pool.execute(shortRan::countDown);
            assertThat(shortRan.await(20, TimeUnit.SECONDS)).isTrue();
        }
    }

    @Test
    void aNewTaskOvertakesThoseThatHaveHadATurn() {
        RunQueue queue = new RunQueue();
        List<Task> tasks =
                IntStream.range(0, 5).<Task>mapToObj(i -> () -> i < 0).toList();
        for (int i = 0; i < tasks.size(); i++) {
            queue.add(tasks.get(i), i >= 3);
        }
        assertThat(Stream.generate(queue::take).limit(5).map(tasks::indexOf)).containsExactly(3, 0, 4, 1, 2);
    }

    @Test
    void theFirstFailureReachesTheCallerAndTheWorkersSurvive() {
        try (WorkerPool pool = new WorkerPool(2)) {
            assertThatThrownBy(() -> pool.forEach(100, new Cancellation(), i -> Math.divideExact(1, i - 7)))
                    .isInstanceOf(LocustException.class)
                    .hasCauseInstanceOf(ArithmeticException.class);
            AtomicInteger sum = new AtomicInteger();
            pool.forEach(100, new Cancellation(), sum::addAndGet);
            assertThat(sum).hasValue(4950);
        }
    }

    @Test
    void cancellingStopsTheRest() {
        try (WorkerPool pool = new WorkerPool(2)) {
            Cancellation cancellation = new Cancellation();
            assertThatThrownBy(() -> pool.forEach(Integer.MAX_VALUE, cancellation, _ -> cancellation.cancel()))
                    .hasMessage("statement cancelled");
        }
    }

    @Test
    void workGivenToAClosedPoolStillEnds() {
        WorkerPool pool = new WorkerPool(2);
        pool.close();
        AtomicInteger calls = new AtomicInteger();
        pool.forEach(10, new Cancellation(), _ -> calls.incrementAndGet());
        assertThat(calls).hasValue(10);
    }
}
