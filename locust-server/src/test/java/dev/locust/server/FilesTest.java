package dev.locust.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.api.Session;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which of the server's files a client can read and write through SQL. */
class FilesTest {
    @TempDir
    Path root;

    private Path served() {
        return root.resolve("served");
    }

    @BeforeEach
    void createFiles() throws IOException {
        Files.createDirectories(served().resolve("days"));
        Files.createDirectories(served().resolve("links"));
        Files.createDirectory(root.resolve("private"));
        Files.writeString(served().resolve("days/a.csv"), "n\n1\n");
        Files.writeString(served().resolve("days/b.csv"), "n\n2\n");
        Files.writeString(root.resolve("private/secret.csv"), "n\n424242\n");
        Files.createSymbolicLink(served().resolve("links/file.csv"), root.resolve("private/secret.csv"));
        Files.createSymbolicLink(served().resolve("links/folder"), root.resolve("private"));
        Files.createSymbolicLink(served().resolve("links/new.csv"), root.resolve("private/new.csv"));
    }

    private static List<String> reads(String path) {
        return Stream.of(
                        "SELECT * FROM '%s'",
                        "SELECT * FROM read_csv('%s')",
                        "SELECT * FROM read_csv(['days/a.csv', '%s'])",
                        "SELECT * FROM read_json('%s')",
                        "SELECT * FROM read_parquet('%s')",
                        "CREATE TABLE u AS SELECT * FROM '%s'",
                        "INSERT INTO t SELECT * FROM '%s'",
                        "EXPLAIN SELECT * FROM '%s'",
                        "DESCRIBE '%s'",
                        "SUMMARIZE '%s'",
                        "COPY t FROM '%s'",
                        ":load '%s' AS t")
                .map(form -> form.replace("%s", path))
                .toList();
    }

    private static void assertRefused(Peer peer, String request, String sqlState) throws IOException {
        assertThat(peer.send(request).reply())
                .as(request)
                .singleElement()
                .asString()
                .startsWith(Peer.error(sqlState));
    }

    @Test
    void theDirectoryCanBeReadAndWritten() throws IOException {
        try (TestServer server = new TestServer(ServerOptions.builder().filesUnder(served()));
                Peer peer = server.connect()) {
            peer.rows("CREATE TABLE t AS SELECT * FROM 'days/*.csv'");
            peer.rows("COPY t TO 'out.csv'");
            peer.rows("COPY t FROM 'out.csv'");
            peer.rows(":load days/?.csv AS t");
            assertThat(peer.rows("SELECT count(*), sum(n) FROM t")).containsExactly("[6,9]");
            assertThat(served().resolve("out.csv")).hasContent("n\n1\n2\n");
        }
    }

    @Test
    void noPathLeavesTheDirectory() throws IOException {
        List<String> paths = List.of(
                "../private/secret.csv",
                "../private/absent.csv",
                "days/../../private/secret.csv",
                root + "/private/secret.csv",
                "links/file.csv",
                "links/new.csv",
                "links/folder/secret.csv",
                "links/folder/../private/secret.csv");
        List<String> globs = List.of(
                "../private/*.csv", "../private/absent*", "../*/secret.csv", root + "/*/*.csv", "links/folder/*");
        try (TestServer server = new TestServer(ServerOptions.builder().filesUnder(served()));
                Peer peer = server.connect()) {
            peer.rows("CREATE TABLE t (n BIGINT)");
            for (String path : Stream.concat(paths.stream(), globs.stream()).toList()) {
                for (String request : reads(path)) {
                    assertRefused(peer, request, "42501");
                }
            }
            for (String path : paths) {
                assertRefused(peer, "COPY t TO '" + path + "'", "42501");
            }
        }
        assertThat(root.resolve("private").toFile().list()).containsExactly("secret.csv");
        assertThat(root.resolve("private/secret.csv")).hasContent("n\n424242\n");
    }

    /** Whether such a match is refused or left out, neither the name nor the content of what lies outside may show. */
    @Test
    void aWildcardDoesNotFollowALinkOutOfTheDirectory() throws IOException {
        try (TestServer server = new TestServer(ServerOptions.builder().filesUnder(served()));
                Peer peer = server.connect()) {
            for (String glob : List.of("links/*.csv", "links/*/*.csv", "**/*.csv", "*/../../private/*", "*/f*/s*")) {
                assertThat(peer.send("SELECT * FROM '" + glob + "'").reply().toString())
                        .as(glob)
                        .doesNotContain("424242", "secret", "XX000");
            }
        }
    }

    @Test
    void withoutADirectoryThereAreNoFiles() throws IOException {
        try (TestServer server = new TestServer();
                Peer peer = server.connect()) {
            peer.rows("CREATE TABLE t (n BIGINT)");
            for (String path : List.of(served() + "/days/a.csv", served() + "/days/*.csv", "*")) {
                for (String request : reads(path)) {
                    assertRefused(peer, request, "42501");
                }
            }
            assertRefused(peer, "COPY t TO '" + served() + "/out.csv'", "42501");
        }
        assertThat(served().resolve("out.csv")).doesNotExist();
    }

    @Test
    void aReadOnlyServerReadsFilesButCopiesNeitherWay() throws IOException {
        try (TestServer server = new TestServer(
                        ServerOptions.builder().filesUnder(served()).readOnly(true));
                Session local = server.database.session();
                Peer peer = server.connect()) {
            local.execute("CREATE TABLE t (n BIGINT)").close();
            assertThat(peer.rows("SELECT sum(n) FROM 'days/*.csv'")).containsExactly("[3]");
            for (String request :
                    List.of("COPY t FROM 'days/a.csv'", "COPY t TO 'out.csv'", "COPY (SELECT 1) TO 'days/a.csv'")) {
                assertRefused(peer, request, "25006");
            }
        }
        assertThat(served().resolve("out.csv")).doesNotExist();
        assertThat(served().resolve("days/a.csv")).hasContent("n\n1\n");
    }
}
