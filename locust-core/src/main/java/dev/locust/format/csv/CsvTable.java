package dev.locust.format.csv;

import dev.locust.batch.Batch;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.Bytes;
import dev.locust.format.FileColumn;
import dev.locust.format.FileScan;
import dev.locust.format.FileTable;
import dev.locust.format.InputFile;
import dev.locust.format.ReadOptions;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import dev.locust.type.Field;
import dev.locust.type.Range;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Some CSV files as one relation. */
public final class CsvTable implements FileTable {
    private final ReadOptions options;
    private final StatementContext context;
    private final List<CsvFile> files = new ArrayList<>();
    private final CsvSchema schema;
    private final List<FileColumn> columns = new ArrayList<>();

    private CsvTable(List<InputFile> inputs, ReadOptions options, StatementContext context) {
        this.options = options;
        this.context = context;
        Boolean hasHeader = options.named().flag("header");
        Header header = hasHeader == null ? Header.LIKELY : hasHeader ? Header.PRESENT : Header.ABSENT;
        CsvOptions inferring = new CsvOptions(header, options.fieldNames(), List.of());
        this.schema = new CsvSchema(inferring);
        for (InputFile input : inputs) {
            CsvFile file = CsvFile.examine(input, inferring, context);
            if (!file.fieldNames().isEmpty()) {
                files.add(file);
            }
            schema.admit(file);
        }
        if (files.isEmpty()) {
            throw new LocustException(
                    ErrorCode.BAD_FILE_FORMAT, inputs.getFirst().name() + " is empty");
        }
        try (Pass pass = new Pass(files, schema, options.chunkBytes(), context, _ -> {})) {
            pass.run();
        }
        for (FileColumn found : schema.columns()) {
            columns.add(options.columns().stream()
                    .filter(given -> given.name().equalsIgnoreCase(found.name()))
                    .findFirst()
                    .orElse(found));
        }
    }

    /** The caller closes the files, after the table. */
    public static FileTable open(List<InputFile> files, ReadOptions options, StatementContext context) {
        return new CsvTable(files, options, context);
    }

    @Override
    public List<Field> fields() {
        return columns.stream()
                .map(column -> new Field(column.name(), column.type()))
                .toList();
    }

    @Override
    public long rowEstimate() {
        return files.stream().mapToLong(file -> file.input().sizeBytes()).sum() / (8L * columns.size());
    }

    @Override
    public FileScan scan(List<Integer> wanted, Predicate<List<Range>> mayMatch) {
        return new Scan(wanted);
    }

    @Override
    public boolean settle(List<Integer> wanted) {
        return false;
    }

    @Override
    public List<Detected> detected() {
        return List.of(
                new Detected("delimiter", Character.toString(files.getFirst().delimiter())));
    }

    @Override
    public List<String> warnings() {
        return List.of();
    }

    @Override
    public void close() {}

    private final class Scan implements FileScan {
        private final List<Integer> wanted;
        private final MemoryAccount memory = context.memory().open();
        private int index;
        private long line;
        private InputStream stream = InputStream.nullInputStream();
        private @Nullable ChunkReader reader;

        Scan(List<Integer> wanted) {
            this.wanted = wanted;
        }

        @Override
        public synchronized @Nullable Part next() {
            for (; index < files.size(); index++) {
                CsvFile file = files.get(index);
                try {
                    if (reader == null) {
                        stream = file.readRows(context.progress()::advance);
                        reader =
                                new ChunkReader(stream, file.delimiter(), options.chunkBytes(), context.cancellation());
                        line = file.firstRowLine();
                    }
                    ChunkParser parser =
                            new ChunkParser(file.delimiter(), schema.targets(file), columns, true, memory.child());
                    if (reader.next(parser.chunk())) {
                        Part part = new Rows(file, parser, line, wanted);
                        line += Bytes.countLineBreaks(
                                parser.chunk().bytes(), parser.chunk().length());
                        return part;
                    }
                    reader = null;
                    stream.close();
                } catch (IOException e) {
                    throw file.input().failure(e);
                }
            }
            return null;
        }

        @Override
        public void close() {
            memory.close();
            try {
                stream.close();
            } catch (IOException _) {
                // It was only read.
            }
        }
    }

    private record Rows(CsvFile file, ChunkParser parser, long line, List<Integer> wanted) implements FileScan.Part {
        @Override
        public Batch read() {
            ChunkParser.Parsed parsed = parser.convert(new int[0]);
            Fault fault = parsed.fault();
            if (fault != null) {
                throw file.error(fault, parser.chunk(), line);
            }
            Batch all = parser.batch(parsed.rowCount());
            return new Batch(wanted.stream().map(all::vector).toList(), all.rowCount());
        }

        @Override
        public void close() {
            parser.close();
        }
    }
}
