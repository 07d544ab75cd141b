package dev.locust.format.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locust.format.FileColumn;
import dev.locust.format.Input;
import dev.locust.runtime.StatementContext;
import dev.locust.type.Type;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class CsvInputTest extends CsvFixture {
    @Test
    void everyGzipMemberIsReadWhateverTheFileIsCalled() throws IOException {
        byte[] members = gzip("a,b\n1,", "", "2\n3,4\n");
        assertThat(scan(inferred(3), write("t.csv", Arrays.copyOf(members, members.length + 7)))
                        .rows())
                .containsExactly(row("1", "2"), row("3", "4"));
    }

    @Test
    void aGzipFileCutAnywhereButBetweenMembersIsAnError() throws IOException {
        byte[] whole = gzip("a\n1\n", "2\n");
        for (int length = 2; length < whole.length; length++) {
            if (length != gzip("a\n1\n").length) {
                assertThat(errorOf(inferred(WHOLE), write("t.gz", Arrays.copyOf(whole, length))))
                        .isEqualTo("t.gz: the gzip file is truncated");
            }
        }
    }

    @Test
    void aDamagedGzipFileIsAnError() throws IOException {
        byte[] badChecksum = gzip("a\n1\n");
        badChecksum[badChecksum.length - 6] ^= 1;
        assertThat(errorOf(badChecksum)).isEqualTo("t.csv: the gzip file is damaged: its checksum does not match");
        byte[] badSecondHeader = gzip("a\n1\n", "2\n");
        badSecondHeader[gzip("a\n1\n").length] ^= 1;
        assertThat(errorOf(badSecondHeader)).contains("damaged");
    }

    @Test
    void filesAreMatchedByColumnName() {
        Loaded loaded = scan(
                inferred(4),
                write("1.csv", "a,b\n1,x\n"),
                write("2.csv", ""),
                write("3.csv", "c;B;A\ntrue;y;2.5\n"),
                write("4.csv", "a\n3\n"));
        assertThat(loaded.names()).containsExactly("a", "b", "c");
        assertThat(loaded.rows()).containsExactly(row("1", "x", null), row("2.5", "y", "true"), row("3", null, null));
    }

    @Test
    void anErrorNamesItsFileAndCountsLinesFromThere() {
        Path good = write("1.csv", "a,b\n1,2\n3,4\n");
        assertThat(errorOf(inferred(4), good, write("2.csv", "a,b\n5\n"))).startsWith("2.csv, line 2, column 2");
        assertThat(errorOf(inferred(4), good, write("2.csv", "5,6\n")))
                .isEqualTo("2.csv has no column in common with the files before it");
        assertThat(errorOf(new CsvOptions(Header.LIKELY, List.of(), List.of(new FileColumn("a", Type.BIGINT))), good))
                .isEqualTo("1.csv has a column \"b\" that the table lacks");
        assertThat(errorOf(inferred(4), good, directory.resolve("no.csv"))).isEqualTo("file no.csv does not exist");
        assertThat(errorOf(inferred(4), directory)).endsWith("is a directory");
    }

    @Test
    void progressRisesToOne() {
        StatementContext context = context();
        List<Double> fractions = new ArrayList<>();
        Path file = write("t.csv", "a\n" + "123\n".repeat(10_000));
        try (CsvScanner scanner = CsvScanner.open(List.of(new Input.File(file)), inferred(1000), context)) {
            scanner.scan(_ -> fractions.add(context.progress().fraction()));
        }
        assertThat(fractions).isSorted().endsWith(1.0);
        assertThat(fractions.getFirst()).isBetween(0.01, 0.25);
    }

    @Test
    void cancellationStopsAScan() {
        StatementContext context = context();
        Path file = write("t.csv", "a\n" + "123\n".repeat(10_000));
        try (CsvScanner scanner = CsvScanner.open(List.of(new Input.File(file)), inferred(1000), context)) {
            assertThatThrownBy(() -> scanner.scan(_ -> context.cancellation().cancel()))
                    .hasMessage("statement cancelled");
        }
        assertThat(context.memory().usedBytes()).isZero();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aPipeCanBeReadTwice() throws Exception {
        Path pipe = pipe();
        byte[] content = gzip("a\n" + "1.50\n".repeat(50_000) + "x\n");
        FutureTask<Path> writer = new FutureTask<>(() -> Files.write(pipe, content));
        Thread.ofPlatform().daemon().start(writer);
        Loaded loaded = scan(inferred(4096), pipe);
        writer.get();
        assertThat(loaded.passes()).isEqualTo(2);
        assertThat(loaded.column(0)).hasSize(50_001).startsWith("1.50").endsWith("x");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void waitingForASilentPipeCanBeCancelled() throws Exception {
        Path pipe = pipe();
        StatementContext context = context();
        CompletableFuture<CsvScanner> opening = CompletableFuture.supplyAsync(
                () -> CsvScanner.open(List.of(new Input.File(pipe)), inferred(WHOLE), context));
        try (OutputStream _ = Files.newOutputStream(pipe)) {
            context.cancellation().cancel();
            assertThatThrownBy(opening::join).hasRootCauseMessage("statement cancelled");
        }
    }

    private Path pipe() throws Exception {
        Path pipe = directory.resolve("pipe");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        return pipe;
    }
}
