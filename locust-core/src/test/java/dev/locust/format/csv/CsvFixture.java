package dev.locust.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.locust.error.LocustException;
import dev.locust.format.FileColumn;
import dev.locust.format.Input;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryBudget;
import dev.locust.runtime.Progress;
import dev.locust.runtime.StatementContext;
import dev.locust.runtime.WorkerPool;
import dev.locust.type.Field;
import dev.locust.type.ValueText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** Writes files and scans them into rows of canonical text. */
abstract class CsvFixture {
    static final int WHOLE = 1 << 16;
    private static WorkerPool workers;

    @TempDir
    Path directory;

    record Loaded(List<Field> fields, List<List<String>> rows, int passes) {
        List<String> names() {
            return fields.stream().map(Field::name).toList();
        }

        List<String> types() {
            return fields.stream().map(field -> field.type().toString()).toList();
        }

        List<String> column(int index) {
            return rows.stream().map(row -> row.get(index)).toList();
        }
    }

    @BeforeAll
    static void startWorkers() {
        workers = new WorkerPool(2);
    }

    @AfterAll
    static void stopWorkers() {
        workers.close();
    }

    static StatementContext context() {
        return new StatementContext(workers, MemoryBudget.unlimited(), 1024, new Cancellation(), new Progress());
    }

    static CsvOptions inferred(int chunkBytes) {
        return new CsvOptions(Header.LIKELY, List.of(), List.of(), chunkBytes);
    }

    static List<String> row(String... values) {
        return Arrays.asList(values);
    }

    static Loaded scan(CsvOptions options, Path... files) {
        StatementContext context = context();
        try (CsvScanner scanner =
                CsvScanner.open(Stream.of(files).map(Input.File::new).toList(), options, context)) {
            for (int passes = 1; ; passes++) {
                List<Field> fields = scanner.fields();
                List<List<String>> rows = new ArrayList<>();
                boolean complete = scanner.scan(batch -> {
                    for (int row = 0; row < batch.rowCount(); row++) {
                        List<String> values = new ArrayList<>();
                        for (int i = 0; i < fields.size(); i++) {
                            Object stored = batch.vector(i).get(row);
                            values.add(
                                    stored == null
                                            ? null
                                            : ValueText.format(fields.get(i).type(), stored));
                        }
                        rows.add(values);
                    }
                });
                if (complete) {
                    return new Loaded(fields, rows, passes);
                }
            }
        } finally {
            assertThat(context.memory().usedBytes()).isZero();
        }
    }

    /** Scans at every chunk size, and checks that all agree. */
    Loaded load(String content) {
        Path file = write("t.csv", content);
        Loaded whole = scan(inferred(WHOLE), file);
        for (int chunkBytes = 1; chunkBytes <= content.length(); chunkBytes++) {
            Loaded cut = scan(inferred(chunkBytes), file);
            assertThat(cut.fields()).as("chunks of %d", chunkBytes).isEqualTo(whole.fields());
            assertThat(cut.rows()).as("chunks of %d", chunkBytes).isEqualTo(whole.rows());
            assertThat(cut.passes()).isLessThanOrEqualTo(2);
        }
        return whole;
    }

    /** The message without the directory, which is the same at every chunk size. */
    String errorOf(byte[] content, FileColumn... columns) {
        Path file = write("t.csv", content);
        String whole = errorOf(new CsvOptions(Header.LIKELY, List.of(), List.of(columns), WHOLE), file);
        for (int chunkBytes = 1; chunkBytes <= Math.min(content.length, 100); chunkBytes++) {
            assertThat(errorOf(new CsvOptions(Header.LIKELY, List.of(), List.of(columns), chunkBytes), file))
                    .as("chunks of %d", chunkBytes)
                    .isEqualTo(whole);
        }
        return whole;
    }

    String errorOf(String content, FileColumn... columns) {
        return errorOf(content.getBytes(UTF_8), columns);
    }

    String errorOf(CsvOptions options, Path... files) {
        LocustException error = catchThrowableOfType(LocustException.class, () -> scan(options, files));
        assertThat(error).as("an error").isNotNull();
        return error.getMessage().replace(directory + directory.getFileSystem().getSeparator(), "");
    }

    Path write(String name, String content) {
        return write(name, content.getBytes(UTF_8));
    }

    Path write(String name, byte[] content) {
        try {
            return Files.write(directory.resolve(name), content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static byte[] gzip(String... members) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (String member : members) {
            try (OutputStream out = new GZIPOutputStream(bytes)) {
                out.write(member.getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
