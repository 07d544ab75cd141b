package dev.locust.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import dev.locust.format.FileTable;
import dev.locust.runtime.StatementContext;
import dev.locust.type.Field;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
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
    void everyZstdFrameIsReadAndACutOneIsAnError() {
        byte[] skippable = {0x53, 0x2A, 0x4D, 0x18, 2, 0, 0, 0, 7, 7};
        byte[] first = Zstd.compress("a,b\n1,".getBytes(UTF_8));
        byte[] second = Zstd.compress("2\n3,4\n".getBytes(UTF_8));
        byte[] whole = ByteBuffer.allocate(2 * skippable.length + first.length + second.length)
                .put(skippable)
                .put(first)
                .put(skippable)
                .put(second)
                .array();
        assertThat(load(whole, options()).rows()).containsExactly(row("1", "2"), row("3", "4"));
        for (int length = whole.length - second.length + 1; length < whole.length; length++) {
            assertThat(errorOf(options(), write("t.zst", Arrays.copyOf(whole, length))))
                    .isEqualTo("t.zst: the zstd file is truncated");
        }
        assertThat(errorOf(Arrays.copyOf(whole, whole.length + 9))).startsWith("t.csv: the zstd file is damaged");
    }

    @Test
    void aScanOfSomeColumnsIgnoresTheOthersButCountsTheFields() {
        String rows = "a,b,c\n" + "1,2,3\n".repeat(50_000);
        withTable(
                options(),
                context(),
                table -> {
                    assertThat(read(table, List.of(0, 2), () -> {}))
                            .hasSize(50_001)
                            .endsWith(row("4", "5"));
                    assertThat(table.settle(List.of(0, 2))).isFalse();
                    return assertThat(table.settle(List.of(1))).isTrue();
                },
                write("t.csv", rows + "4,x,5\n"));
        assertThatThrownBy(() -> withTable(
                        options(),
                        context(),
                        table -> read(table, List.of(), () -> {}),
                        write("t.csv", rows + "4,5\n")))
                .hasMessage("t.csv, line 50002, column 3 (\"c\"): expected 3 fields but found 2");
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
        assertThat(errorOf(inferred(4), good, directory.resolve("no.csv"))).isEqualTo("file no.csv does not exist");
        assertThat(errorOf(inferred(4), directory)).endsWith("is a directory");
    }

    @Test
    void progressRisesToOne() {
        StatementContext context = context();
        List<Double> fractions = new ArrayList<>();
        Path file = write("t.csv", "a\n" + "123\n".repeat(10_000));
        withTable(
                inferred(1000),
                context,
                table -> read(
                        table,
                        List.of(0),
                        () -> fractions.add(context.progress().fraction())),
                file);
        assertThat(fractions).isSorted().endsWith(1.0);
        assertThat(fractions.getFirst()).isBetween(0.01, 0.25);
    }

    @Test
    void cancellationStopsAScan() {
        StatementContext context = context();
        Path file = write("t.csv", "a\n" + "123\n".repeat(10_000));
        assertThatThrownBy(() -> withTable(
                        inferred(1000), context, table -> read(table, List.of(), context.cancellation()::cancel), file))
                .hasMessage("statement cancelled");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aPipeCanBeReadTwice() throws Exception {
        Path pipe = pipe();
        byte[] content = gzip("a\n" + "1.50\n".repeat(60_000) + "x\n");
        FutureTask<Path> writer = new FutureTask<>(() -> Files.write(pipe, content));
        Thread.ofPlatform().daemon().start(writer);
        Loaded loaded = scan(inferred(4096), pipe);
        writer.get();
        assertThat(loaded.passes()).isEqualTo(2);
        assertThat(loaded.column(0)).hasSize(60_001).startsWith("1.50").endsWith("x");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void waitingForASilentPipeCanBeCancelled() throws Exception {
        Path pipe = pipe();
        StatementContext context = context();
        CompletableFuture<List<Field>> opening =
                CompletableFuture.supplyAsync(() -> withTable(options(), context, FileTable::fields, pipe));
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
