package dev.locust.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.locust.server.Password;
import dev.locust.server.ServerOptions;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs psql, psycopg2 and node-postgres on the scripts among this package's resources. */
@Timeout(60)
class ClientsTest {
    private static final String PASSWORD = "secret word";
    private static final PostgresServer SERVER =
            new PostgresServer(ServerOptions.builder().password(new Password(PASSWORD)));

    /** What a script exits with if its driver is not installed. */
    private static final int ABSENT = 77;

    /** Where npm and Debian install Node's modules for all users. */
    private static final String GLOBAL_MODULES = "/usr/local/lib/node_modules:/usr/lib/node_modules:/usr/share/nodejs";

    @TempDir
    private Path folder;

    @AfterAll
    static void stop() {
        SERVER.close();
    }

    @Test
    void psql() throws Exception {
        assertThat(run("client.psql", "psql", "-X", "-A", "-f"))
                .containsSubsequence(
                        "COPY 2",
                        "1|a,b\n2|\n(2 rows)",
                        "COPY 2\nCOPY 2",
                        "2\t\\N",
                        "LINE 1: SELECT nope FROM people;\n               ^",
                        "public|people|table",
                        "id|bigint",
                        "name|text",
                        "locust|");
        assertThat(folder.resolve("people.csv")).hasContent("id,name\n1,\"a,b\"\n2,\n");
    }

    @Test
    void psycopg2() throws Exception {
        // Debian's packages are for this interpreter, and not for another that comes first on the path.
        String python = Files.isExecutable(Path.of("/usr/bin/python3")) ? "/usr/bin/python3" : "python3";
        assertThat(run("client.py", python)).isEqualTo("passed\n");
    }

    @Test
    void nodePostgres() throws Exception {
        assertThat(run("client.js", "node")).isEqualTo("passed\n");
    }

    private String run(String script, String... program) throws IOException, InterruptedException {
        assumeTrue(isInstalled(program[0]), program[0] + " is not installed");
        try (InputStream text = Objects.requireNonNull(ClientsTest.class.getResourceAsStream(script))) {
            Files.copy(text, folder.resolve(script));
        }
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of(program), Stream.of(script)).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true);
        Map<String, String> environment = builder.environment();
        environment.keySet().removeIf(name -> name.startsWith("PG"));
        environment.putAll(Map.of("PGHOST", "127.0.0.1", "PGPORT", "" + SERVER.port, "PGPASSWORD", PASSWORD));
        environment.putAll(Map.of("PGUSER", "u", "PGDATABASE", "locust", "LC_ALL", "C.UTF-8"));
        environment.merge("NODE_PATH", GLOBAL_MODULES, (own, global) -> own + ":" + global);
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assumeTrue(process.waitFor() != ABSENT, output);
        assertThat(process.exitValue()).as(output).isZero();
        return output;
    }

    private static boolean isInstalled(String program) {
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .anyMatch(directory -> Files.isExecutable(Path.of(directory).resolve(program)));
    }
}
