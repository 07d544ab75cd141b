package dev.locust.format.csv;

import dev.locust.batch.Batch;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.Input;
import dev.locust.format.InputFile;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import dev.locust.type.Field;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The rows of some CSV files, as one relation. Not for a worker to call.
 *
 * <p>Inferred types start as a guess from a sample, which is nearly always right, so that most files are read once. If
 * a later value needs a wider type, {@link #scan} says so after it has seen the rest, and the second scan succeeds.
 */
public final class CsvScanner implements AutoCloseable {
    private final CsvOptions options;
    private final StatementContext context;
    private final CsvSchema schema;
    private final List<InputFile> inputs = new ArrayList<>();
    private final List<CsvFile> files = new ArrayList<>();

    private CsvScanner(CsvOptions options, StatementContext context) {
        this.options = options;
        this.context = context;
        this.schema = new CsvSchema(options);
    }

    /** Reads the headers, and a sample if types are to be inferred. */
    public static CsvScanner open(List<? extends Input> sources, CsvOptions options, StatementContext context) {
        CsvScanner scanner = new CsvScanner(options, context);
        try {
            scanner.examine(sources);
            return scanner;
        } catch (RuntimeException | Error e) {
            scanner.close();
            throw e;
        }
    }

    /** The columns that the next scan gives. */
    public List<Field> fields() {
        return schema.columns().stream()
                .map(column -> new Field(column.name(), column.type()))
                .toList();
    }

    /**
     * Hands all rows to the consumer, in file order and on the calling thread. A batch is valid only during the call.
     *
     * @return false if {@link #fields} has changed: the consumer must drop what it got, and scan again
     */
    public boolean scan(Consumer<Batch> consumer) {
        try (Pass pass = new Pass(files, schema, options.chunkBytes(), context, consumer)) {
            return pass.run();
        }
    }

    private void examine(List<? extends Input> sources) {
        if (sources.isEmpty()) {
            throw new LocustException(ErrorCode.INVALID_PARAMETER_VALUE, "there is no file to load");
        }
        // Every pipe is drained from the start, in case one writer feeds them in turn.
        sources.forEach(source -> inputs.add(InputFile.open(source, context)));
        for (InputFile input : inputs) {
            CsvFile file = CsvFile.examine(input, options, context);
            if (!file.fieldNames().isEmpty()) {
                files.add(file);
            }
            if (schema.admit(file)) {
                sample(file);
            }
        }
        if (schema.columns().isEmpty()) {
            throw new LocustException(
                            ErrorCode.BAD_FILE_FORMAT, inputs.getFirst().name() + " is empty")
                    .withHint("A new table needs at least one line to take its columns from.");
        }
    }

    /** A fault in the sample is left for the scan, which meets the faults of all files in order. */
    private void sample(CsvFile file) {
        try (MemoryAccount memory = context.memory().open();
                InputStream stream = file.readRows(_ -> {})) {
            ChunkParser parser =
                    new ChunkParser(file.delimiter(), schema.targets(file), schema.columns(), false, memory);
            ChunkReader reader =
                    new ChunkReader(stream, file.delimiter(), options.chunkBytes(), context.cancellation());
            if (reader.next(parser.chunk())) {
                schema.narrow(parser.survey(schema.candidates()).candidates());
            }
        } catch (IOException e) {
            throw file.input().failure(e);
        }
    }

    @Override
    public void close() {
        inputs.forEach(InputFile::close);
    }
}
