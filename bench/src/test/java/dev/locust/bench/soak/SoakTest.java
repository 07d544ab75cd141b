package dev.locust.bench.soak;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A few of the rounds that {@code scripts/soak} runs by the hundred. */
@Timeout(180)
class SoakTest {
    @Test
    void aKilledServerKeepsEveryAcknowledgedStatementAndHalfOfNone(@TempDir Path folder) throws Exception {
        Soak.Summary summary = new Soak(folder, 7).run(3);
        assertThat(summary.faults()).isEmpty();
        assertThat(summary.rounds()).isEqualTo(3);
        assertThat(summary.killedRecoveries()).isEqualTo(1);
        assertThat(summary.statements()).isGreaterThanOrEqualTo(30);
    }
}
