package dev.locust.api;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WarmUpTest {
    @Test
    void everyQueryRuns() {
        assertThat(WarmUp.run()).isPositive();
    }
}
