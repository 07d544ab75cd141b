package dev.locust.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locust.error.LocustException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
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
