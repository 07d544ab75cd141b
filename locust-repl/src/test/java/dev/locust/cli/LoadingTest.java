package dev.locust.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.api.Database;
import dev.locust.line.LineProtocol;
import dev.locust.render.Screen;
import dev.locust.server.Server;
import dev.locust.server.ServerOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The options of a load, from the command line and from {@code :load}, here and over a connection. */
class LoadingTest {
    @TempDir
    Path folder;

    @AutoClose
    private final Database database = Database.builder().threads(2).open();

    @AutoClose
    private final Server server = new Server(database, ServerOptions.builder().build());

    private String file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content).toString();
    }

    private String[] connection(boolean isRemote) {
        if (!isRemote) {
            return new String[0];
        }
        int port = server.listen(new LineProtocol(), 0).getPort();
        server.start();
        return new String[] {"--connect", "127.0.0.1:" + port};
    }

    private static Outcome run(String[] connection, String input, String... arguments) {
        return Outcome.piping(
                input,
                Stream.concat(Stream.of(connection), Stream.of(arguments)).toArray(String[]::new));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void loadsStandardInput(boolean isRemote) {
        String[] to = connection(isRemote);
        assertThat(run(to, "a;b\n1;x\n", "--load", "-", "-c", "SELECT * FROM stdin"))
                .isEqualTo(Outcome.success("a,b\n1,x\n"));
        assertThat(run(to, "{\"a\":{\"b\":2}}\n", "--load", "-", "--table", "t", "-c", "SELECT * FROM t"))
                .isEqualTo(Outcome.success("a.b\n2\n"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void takesASchemaAndOptions(boolean isRemote) throws IOException {
        String[] to = connection(isRemote);
        String data = file("a.txt", "007^x\n");
        String schema = file("schema", "# The export\nid BIGINT,\nname TEXT\n");
        Outcome expected = Outcome.success("id,name\n7,x\n");
        List<String> schemas = List.of("id BIGINT, name TEXT", "@" + schema, schema);
        for (int i = 0; i < schemas.size(); i++) {
            assertThat(run(
                            to,
                            "",
                            "--load",
                            data,
                            "--table",
                            "t" + i,
                            "--schema",
                            schemas.get(i),
                            "--option",
                            "delimiter=^",
                            "--option",
                            "header => false",
                            "-c",
                            "SELECT * FROM t" + i))
                    .isEqualTo(expected);
        }
        String command = ":load " + data + " AS u delimiter => '^', header=false schema='id BIGINT, name TEXT'";
        assertThat(run(to, command + "\nSELECT * FROM u")).isEqualTo(expected);
        assertThat(run(to, ":load " + data + " delimeter=^").err()).contains("no option \"delimeter\"");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void warnsOffATerminalToo(boolean isRemote) throws IOException {
        String data = file("a.csv", "n,s\n1,a\n2,b,c\n3,d\n4,e\n");
        Outcome outcome = run(
                connection(isRemote),
                "",
                "--load",
                data,
                "--option",
                "on_error=skip",
                "-c",
                "SELECT sum(n) AS n FROM a; SELECT count(*) AS n FROM system.rejects");
        assertThat(outcome.out()).isEqualTo("n\n8\nn\n1\n");
        assertThat(outcome.err()).startsWith("Warning: ").contains("system.rejects");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void takesListsAndColumnTypes(boolean isRemote) throws IOException {
        String[] to = connection(isRemote);
        String data = file("a.csv", "1,2\n3,4\n");
        Outcome expected = Outcome.success("x,a b\n1.0,2\n3.0,4\n");
        assertThat(run(
                        to,
                        "",
                        "--load",
                        data,
                        "--option",
                        "names=x",
                        "--option",
                        "names=a b",
                        "--option",
                        "types => {'x': 'DECIMAL(3, 1)'}",
                        "-c",
                        "SELECT * FROM a"))
                .isEqualTo(expected);
        assertThat(run(to, ":load " + data + " AS b names => [x, 'a b'], types={x: 'DECIMAL(3,1)'}\nSELECT * FROM b"))
                .isEqualTo(expected);
        assertThat(run(to, ":load " + data + " names='x").err()).contains("cannot read an option in");
    }

    @Test
    void aGlobMakesOneTable() throws IOException {
        file("day-1.csv", "a,b\n1,x\n");
        file("day-2.csv", "b,a\ny,2\n");
        Outcome expected = Outcome.success("a,b\n1,x\n2,y\n");
        assertThat(Outcome.of("--load", folder + "/day-*.csv", "-c", "SELECT * FROM day"))
                .isEqualTo(expected);
        assertThat(Outcome.piping(":load " + folder + "/day-?.csv\nSELECT * FROM day"))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --load -                        | must come from -c or -f
            --load - - -c x                 | only once
            --load - a.csv --table t -c x   | write /dev/stdin
            --schema a -c x                 | --schema needs --load
            --option a=b -c x               | --option needs --load
            --load a.csv --option header    | NAME=VALUE
            --load a.csv --schema @absent   | cannot read the schema absent
            """)
    void refusesBadUsageBeforeLoading(String arguments, String message) {
        Outcome outcome = Outcome.of(arguments.split(" ", -1));
        assertThat(outcome.status()).isEqualTo(Main.BAD_USAGE);
        assertThat(outcome.err()).contains(message);
    }

    @Test
    void aTerminalShowsAllOfADescription() throws IOException {
        String names = IntStream.range(0, 50).mapToObj(i -> "c" + i).collect(Collectors.joining(";"));
        Path file = Files.writeString(folder.resolve("wide.csv"), names + "\n" + "1;".repeat(49) + "1\n");
        Screen terminal = Screen.terminal(false, () -> 80);
        assertThat(Outcome.of(new byte[0], terminal, "-c", "DESCRIBE '" + file + "'")
                        .out())
                .contains("delimiter => ';'", "header => true", "c49")
                .doesNotContain("…");
        assertThat(Outcome.of(new byte[0], terminal, "-c", "SUMMARIZE '" + file + "'")
                        .out())
                .contains("c49");
    }
}
