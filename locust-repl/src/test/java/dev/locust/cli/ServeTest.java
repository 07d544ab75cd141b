package dev.locust.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.locust.api.Database;
import dev.locust.http.HttpOptions;
import dev.locust.http.HttpProtocol;
import dev.locust.line.LineProtocol;
import dev.locust.render.Format;
import dev.locust.server.Server;
import dev.locust.server.ServerOptions;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The server as a process of its own, and the command line as its client. */
@Timeout(120)
class ServeTest {
    private static final String PROMPT = "\nlocust>$";
    private static final String SLOW_QUERY =
            "SELECT count(*) FROM trips WHERE md5(repeat(CAST(trip_id AS TEXT), 2000)) < '0';";

    @TempDir
    private Path folder;

    private Process server;
    private String address;

    private void serve(String... options) throws IOException {
        server = Program.start(
                folder.resolve("errors"),
                Stream.concat(Stream.of("serve", "--port", "0"), Stream.of(options))
                        .toList());
        String line = server.inputReader(UTF_8).readLine();
        assertThat(line).matches("Listening on 127\\.0\\.0\\.1:[0-9]+ \\(line protocol\\)");
        address = line.split(" ", -1)[2];
    }

    @AfterEach
    void stopServer() {
        if (server != null) {
            server.destroyForcibly().onExit().join();
        }
    }

    @Test
    void aScriptPrintsWhatItPrintsLocally() throws IOException {
        serve("--demo", "1000");
        assertThat(server.inputReader(UTF_8).readLine())
                .matches("Listening on 127\\.0\\.0\\.1:[0-9]{5} \\(PostgreSQL\\)");
        assertThat(server.inputReader(UTF_8).readLine()).matches("Listening on 127\\.0\\.0\\.1:[0-9]{5} \\(HTTP\\)");
        Path file = Files.writeString(folder.resolve("prices.csv"), "k,v\n\"a\tb\",1.5\n,NaN\n\"\",\n");
        StringBuilder script = new StringBuilder(":load " + file + "\n:schema trips\n");
        for (String format : Format.spellings()) {
            script.append(":format ").append(format).append("\nSELECT * FROM trips LIMIT 3; SELECT * FROM prices;\n");
        }
        script.append(":format table\nEXPLAIN SELECT k FROM prices;\nSELECT kk\nFROM prices;\n");
        script.append("SELECT to_year(pickup_datetime), count(*) FROM trips;\n:chart\n:ast SELECT 1\n:load none.csv\n");
        Outcome remote = Outcome.piping(script.toString(), "--connect", address, "--keep-going");
        assertThat(remote.status()).isEqualTo(1);
        assertThat(remote).isEqualTo(Outcome.piping(script.toString(), "--demo", "1000", "--keep-going"));
    }

    @Test
    void sigtermCancelsWhatRunsAndExitsCleanly() throws Exception {
        String password =
                Files.writeString(folder.resolve("password"), "open sesame\n").toString();
        String wrong = Files.writeString(folder.resolve("wrong"), "open\n").toString();
        serve("--demo", "1M", "--threads", "1", "--password-file", password);
        assertThat(Outcome.of("--connect", address, "--password-file", wrong, "-c", "SELECT 1"))
                .isEqualTo(new Outcome(1, "", "Error: the password is wrong\n"));

        CompletableFuture<Outcome> slow = CompletableFuture.supplyAsync(
                () -> Outcome.of("--connect", address, "--password-file", password, "-c", SLOW_QUERY));
        while (!Outcome.of("--connect", address, "--password-file", password, "-c", "SELECT * FROM system.queries")
                .out()
                .contains("md5")) {
            Thread.sleep(20);
        }
        server.destroy();
        assertThat(slow.join()).isEqualTo(new Outcome(1, "", "Error: the server is shutting down\n"));
        assertThat(server.waitFor()).isZero();
        assertThat(folder.resolve("errors")).isEmptyFile();
    }

    @Test
    void theShellCompletesShowsProgressAndCancels() throws Exception {
        assumeTrue(Tmux.isInstalled(), "tmux is not installed");
        serve("--demo", "1M");
        Files.writeString(folder.resolve("mine.csv"), "n\n1\n2\n");
        try (Tmux tmux = new Tmux(folder)) {
            tmux.start("--connect", address);
            tmux.await("at " + address + ".*" + PROMPT);
            tmux.enter(SLOW_QUERY);
            tmux.await("Running [█░]+ +[1-9][0-9]*%");
            tmux.press("C-c");
            tmux.await("\nError: [^\n]*cancel[^\n]*" + PROMPT);
            tmux.enter(":load mine.csv");
            tmux.await("Loaded mine: 2 rows.*" + PROMPT);
            tmux.enter("SEL\tcount(passen\t) FROM tri\t;");
            tmux.await("│ +1000000 │.*Scanned 1,000,000 rows in [^\n]*" + PROMPT);
            tmux.press("C-d");
            tmux.await("exit status 0");
        }
    }

    @Test
    void aNamedPortThatIsTakenIsAnError() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.ofLiteral("127.0.0.1"))) {
            Outcome outcome =
                    Outcome.of("serve", "--port", "0", "--pg-port", "off", "--http-port", "" + taken.getLocalPort());
            assertThat(outcome.status()).isEqualTo(1);
            assertThat(outcome.out()).isEmpty();
            assertThat(outcome.err()).contains("cannot listen on", "--http-port");
        }
    }

    @Test
    void aDefaultPortGivesWayToANamedOneWithAWarning() throws IOException {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.ofLiteral("127.0.0.1"))) {
            port = free.getLocalPort();
        }
        List<Listener> listeners = List.of(
                new Listener("HTTP", "--http-port", new HttpProtocol(HttpOptions.defaults()), port, false),
                new Listener("line protocol", "--port", new LineProtocol(), port, true));
        List<String> warnings = new ArrayList<>();
        try (Database database = Database.open();
                Server running = new Server(database, ServerOptions.builder().build())) {
            assertThat(Serve.listen(running, listeners, warnings::add))
                    .containsExactly("Listening on 127.0.0.1:" + port + " (line protocol)");
        }
        assertThat(warnings).singleElement().asString().contains("HTTP is off", "--http-port");
    }

    @Test
    void optionsThatCannotWorkAreBadUsage() {
        Map.of(
                        "serve --tls-key key.pem",
                        "go together",
                        "serve --files-dir " + folder.resolve("none"),
                        "no folder",
                        "serve --port 70000",
                        "too large",
                        "serve --pg-port none",
                        "or off",
                        "serve --allow-host https://db.example",
                        "is not a host",
                        "serve -c SELECT",
                        "unknown option -c",
                        "--demo 1 serve",
                        "serve comes first",
                        "--connect a:b",
                        "not HOST:PORT",
                        "--connect localhost:1 --demo",
                        "--demo belongs to locust serve",
                        "--tls",
                        "--tls needs --connect")
                .forEach((arguments, complaint) -> {
                    Outcome outcome = Outcome.of(arguments.split(" "));
                    assertThat(outcome.err()).contains(complaint);
                    assertThat(outcome.status()).isEqualTo(2);
                });
    }
}
