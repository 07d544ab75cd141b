package dev.locust.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class MappingsTest {
    private final AtomicInteger collections = new AtomicInteger();
    private final Mappings mappings = new Mappings(3, 4, collections::incrementAndGet);

    @Test
    void onlySoManyAreInUse() {
        for (int i = 0; i < 3; i++) {
            assertThat(mappings.tryAdd()).isTrue();
        }
        assertThat(mappings.tryAdd()).isFalse();
        mappings.remove();
        assertThat(mappings.tryAdd()).isTrue();
    }

    @Test
    void thoseThatWaitForTheCollectorDoNotPileUp() {
        for (int i = 0; i < 10; i++) {
            assertThat(mappings.tryAdd()).isTrue();
            mappings.abandon(this);
            assertThat(collections).hasValue(i / 4);
        }
    }
}
