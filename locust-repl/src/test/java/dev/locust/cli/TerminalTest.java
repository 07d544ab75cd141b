package dev.locust.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TerminalTest {
    private static final String PROMPT = "\nlocust>$";

    @TempDir
    private Path folder;

    @BeforeEach
    void requireTmux() {
        assumeTrue(Tmux.isInstalled(), "tmux is not installed");
    }

    @Test
    void editsCompletesAndRemembers() throws IOException, InterruptedException {
        try (Tmux tmux = new Tmux(folder)) {
            tmux.start("--demo", "1000");
            assertThat(tmux.await(PROMPT))
                    .matches("(?s)Locust [0-9.]+ \\([0-9]+-bit vector kernels\\).*")
                    .doesNotContain("WARNING");

            tmux.enter("SEL\tcount(passen\t)");
            tmux.enter("FROM tri\t");
            tmux.await("locust> SELECT count\\(passenger_count\\)\n *\\.*> FROM trips\n *\\.*>$");
            tmux.press("Enter");
            tmux.await("│ +1000 │.*Scanned 1,000 rows in [^\n]*" + PROMPT);

            tmux.type("SELECT dropped");
            tmux.await("dropped$");
            tmux.press("C-c");
            tmux.await("dropped[^\n]*" + PROMPT);

            tmux.type("ELECT '!! a\\b 東' AS s;");
            tmux.press("C-a");
            tmux.enter("S");
            tmux.await("│ !! a\\\\b 東 │.*" + PROMPT);
            tmux.press("C-d");
            tmux.await("exit status 0");

            tmux.start();
            tmux.await("^Locust[^\n]*\nThe data is in memory only[^\n]*\n[^\n]*" + PROMPT);
            tmux.press("Up");
            tmux.await("locust> SELECT '!! a\\\\b 東' AS s;$");
        }
        assertThat(Files.getPosixFilePermissions(folder.resolve(".locust_history")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void controlCCancelsTheQueryAndKeepsTheShell() throws IOException, InterruptedException {
        try (Tmux tmux = new Tmux(folder)) {
            tmux.start("--demo", "1M");
            tmux.await(PROMPT);
            tmux.enter("SELECT count(*) FROM trips WHERE md5(repeat(CAST(trip_id AS TEXT), 2000)) < '0';");
            tmux.await("Running [█░]+ +[0-9]+%");
            tmux.press("C-c");
            assertThat(tmux.await("\nError: [^\n]*cancel[^\n]*" + PROMPT)).doesNotContain("Running", "Scanned");
            tmux.enter("SELECT count(*) FROM trips;");
            tmux.await("│ +1000000 │.*" + PROMPT);
            tmux.enter(":quit");
            tmux.await("exit status 0");
        }
    }
}
