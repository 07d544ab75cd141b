package dev.locust.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.error.ErrorCode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SessionOptionsTest extends ApiFixture {
    @TempDir
    Path folder;

    private Path allowed;
    private Session confined;

    @BeforeEach
    void createFiles() throws IOException {
        allowed = Files.createDirectories(folder.resolve("allowed/sub")).getParent();
        Files.writeString(allowed.resolve("in.csv"), "n\n1\n");
        Files.writeString(Files.createDirectory(folder.resolve("allowed-too")).resolve("out.csv"), "n\n2\n");
        Files.writeString(folder.resolve("out.csv"), "n\n2\n");
        Path named = Files.createSymbolicLink(folder.resolve("named"), allowed);
        confined = database.session(SessionOptions.defaults().withFilesUnder(named));
    }

    private long load(Object path) {
        return confined.load("t", List.of(Path.of(path.toString())), LoadOptions.defaults());
    }

    private static InputStream text(String content) {
        return new ByteArrayInputStream(content.getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void pathsThatStayInTheDirectoryWork() throws IOException {
        Files.createSymbolicLink(allowed.resolve("sub/relative"), Path.of("../in.csv"));
        Files.createSymbolicLink(
                allowed.resolve("absolute"), allowed.toRealPath().resolve("sub"));
        for (Object path : List.of(
                "in.csv",
                "./sub/../in.csv",
                "absolute/relative",
                "absolute/../in.csv",
                allowed.toRealPath().resolve("in.csv"),
                folder.resolve("named/in.csv"))) {
            assertThat(load(path)).as("%s", path).isOne();
        }
        assertThat(fails(ErrorCode.UNDEFINED_FILE, () -> load("sub/no.csv")))
                .hasMessage("file sub/no.csv does not exist");
    }

    @Test
    void pathsThatLeaveItAreRefusedAlikeWhetherOrNotTheyExist() throws IOException {
        Files.createSymbolicLink(allowed.resolve("link"), folder.resolve("out.csv"));
        Files.createSymbolicLink(allowed.resolve("dangling"), folder.resolve("no.csv"));
        Files.createSymbolicLink(allowed.resolve("up"), Path.of(".."));
        Files.createSymbolicLink(allowed.resolve("sub/self"), Path.of(".."));
        for (Object path : List.of(
                "..",
                "../out.csv",
                "../no.csv",
                "no/../../out.csv",
                "../allowed-too/out.csv",
                "../allowed-too/../allowed/in.csv",
                "../no/../allowed/in.csv",
                "link",
                "no/../link",
                "dangling",
                "up/out.csv",
                "up/no.csv",
                "sub/self/../out.csv",
                folder.resolve("out.csv"),
                folder.resolve("named/../out.csv"))) {
            assertThat(fails(ErrorCode.INSUFFICIENT_PRIVILEGE, () -> load(path)))
                    .hasMessageEndingWith(": it is outside the directory that this session may use");
        }
        Files.createSymbolicLink(allowed.resolve("loop"), Path.of("loop"));
        fails(ErrorCode.INSUFFICIENT_PRIVILEGE, () -> load("loop"));
        assertThat(session.tables()).isEmpty();
    }

    @Test
    void aSessionWithoutFilesLoadsOnlyStreams() {
        confined = database.session(SessionOptions.defaults().withoutFiles());
        fails(ErrorCode.INSUFFICIENT_PRIVILEGE, () -> load(allowed.resolve("in.csv")));
        assertThat(confined.load("t", "mine.csv", text("n\n1\n2\n"), LoadOptions.defaults()))
                .isEqualTo(2);
        assertThat(fails(
                        ErrorCode.INVALID_TEXT,
                        () -> confined.load(
                                "t",
                                "mine.csv",
                                text("n\nx\n"),
                                LoadOptions.defaults().withSchema("n BIGINT"))))
                .hasMessageContaining("mine.csv");
    }

    @Test
    void aStreamThatBreaksLoadsNothing() {
        InputStream broken = new SequenceInputStream(text("n\n1\n"), new InputStream() {
            @Override
            public int read() throws IOException {
                throw new IOException("the client left");
            }

            @Override
            public int read(byte[] out, int at, int length) throws IOException {
                return read();
            }
        });
        assertThat(fails(ErrorCode.IO_ERROR, () -> session.load("t", "mine.csv", broken, LoadOptions.defaults())))
                .hasMessage("cannot read mine.csv: the client left");
        assertThat(session.tables()).isEmpty();
    }

    @Test
    void aStreamIsBounded() {
        try (Database small = Database.builder().memoryLimit(1000).open()) {
            fails(
                    ErrorCode.LIMIT_EXCEEDED,
                    () -> small.session().load("t", "long.csv", text("1\n".repeat(9000)), LoadOptions.defaults()));
        }
    }

    @Test
    void aReadOnlySessionRefusesEveryWrite() {
        createNumbers(3);
        Session reader = database.session(SessionOptions.defaults().withReadOnly(true));
        for (String sql : List.of(
                "CREATE TABLE t (n BIGINT)",
                "CREATE TABLE t AS SELECT 1",
                "INSERT INTO numbers VALUES (1)",
                "UPDATE numbers SET n = 1",
                "DELETE FROM numbers",
                "TRUNCATE numbers",
                "ALTER TABLE numbers ADD m BIGINT",
                "DROP TABLE numbers")) {
            fails(ErrorCode.READ_ONLY, () -> reader.execute(sql));
        }
        fails(ErrorCode.READ_ONLY, () -> reader.appender("numbers"));
        fails(ErrorCode.READ_ONLY, () -> reader.load("t", List.of(allowed.resolve("in.csv")), LoadOptions.defaults()));
        fails(ErrorCode.READ_ONLY, () -> reader.load("t", "mine.csv", text("n\n1\n"), LoadOptions.defaults()));
        reader.execute("SET missing_columns = 'null'");
        assertThat(rows(reader.execute("SELECT count(*), max(nope) FROM numbers")))
                .containsExactly("3|NULL");
        assertThat(rows(reader.execute("EXPLAIN ANALYZE SELECT * FROM numbers")))
                .isNotEmpty();
        assertThat(reader.id()).isNotEqualTo(session.id());
    }
}
