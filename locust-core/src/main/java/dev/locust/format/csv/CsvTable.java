package dev.locust.format.csv;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.FieldNames;
import dev.locust.format.FileColumn;
import dev.locust.format.FileScan;
import dev.locust.format.FileTable;
import dev.locust.format.InputFile;
import dev.locust.format.ReadOptions;
import dev.locust.format.Reject;
import dev.locust.format.csv.layout.CsvLayout;
import dev.locust.format.csv.layout.CsvSettings;
import dev.locust.format.csv.layout.Examiner;
import dev.locust.format.csv.token.Dialect;
import dev.locust.format.value.ColumnEvidence;
import dev.locust.format.value.Reading;
import dev.locust.format.value.ValueOptions;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import dev.locust.type.Field;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Some CSV files as one relation. Each file has its own encoding, dialect and order of columns. */
public final class CsvTable implements FileTable {
    private static final int SAMPLE_BYTES = 256 << 10;

    /** Many files share one file's sample, down to this much each. */
    private static final int MIN_SAMPLE_BYTES = 16 << 10;

    private final ReadOptions options;
    private final StatementContext context;
    private final CsvSchema schema;
    private final Survey survey;
    private final MemoryAccount memory;
    private final List<Reject> rejects = new ArrayList<>();
    private final Set<Integer> settled = ConcurrentHashMap.newKeySet();

    /** Whether every row is known to be well formed, or rejected. */
    private volatile boolean isSound;

    private long rowEstimate;

    private CsvTable(ReadOptions options, StatementContext context) {
        this.options = options;
        this.context = context;
        this.schema = new CsvSchema(options);
        this.survey = new Survey(schema, options, context);
        this.memory = context.memory().open();
    }

    /** Reads the start of each file; or if bad rows are skipped, all of it. The caller closes the files. */
    public static FileTable open(List<InputFile> files, ReadOptions options, StatementContext context) {
        options.named()
                .allowOnly(
                        "CSV files",
                        Stream.concat(CsvSettings.NAMES.stream(), ValueOptions.NAMES.stream())
                                .toList());
        CsvTable table = new CsvTable(options, context);
        try {
            table.examine(files);
            if (options.skipsBadRows()) {
                table.rejectBadRows();
            }
            return table;
        } catch (RuntimeException | Error e) {
            table.close();
            throw e;
        }
    }

    private void examine(List<InputFile> inputs) {
        if (inputs.isEmpty()) {
            throw new LocustException(ErrorCode.INVALID_PARAMETER_VALUE, "there is no file to read");
        }
        CsvSettings settings = CsvSettings.of(options.named());
        Set<String> knownNames = Stream.of(
                        options.tableNames(),
                        options.fieldNames(),
                        options.columns().stream().map(FileColumn::name).toList())
                .flatMap(List::stream)
                .map(FieldNames::key)
                .collect(Collectors.toCollection(HashSet::new));
        for (InputFile input : inputs) {
            CsvFile file = new CsvFile(
                    input, settings, new Examiner(input, settings, options, Set.copyOf(knownNames), context));
            if (!file.layout().names().isEmpty()) {
                schema.add(file);
                rowEstimate += survey.sample(file, Math.max(MIN_SAMPLE_BYTES, SAMPLE_BYTES / inputs.size()));
            }
            if (file.layout().header() != null && schema.files().size() == 1) {
                file.layout().names().forEach(name -> knownNames.add(FieldNames.key(name)));
            }
        }
        if (schema.files().isEmpty()) {
            throw new LocustException(
                            ErrorCode.BAD_FILE_FORMAT, inputs.getFirst().name() + " is empty")
                    .withHint("A table needs at least one line to take its columns from.");
        }
        schema.decide(schema.allColumns());
    }

    /** The declared columns come first, so that a row that they reject has no say in the types of the others. */
    private void rejectBadRows() {
        List<Integer> declared =
                schema.allColumns().stream().filter(schema::isDeclared).toList();
        if (!declared.isEmpty()) {
            requireNo(gather(declared));
            requireUnambiguous(declared);
        }
        for (CsvFile file : schema.files()) {
            rejects.addAll(survey.check(file, declared, memory));
            for (int field = 0; field < file.evidence.size() && file.rejectedOffsets.length > 0; field++) {
                if (!file.readings.get(field).isDeclared()) {
                    file.evidence.set(field, schema.noEvidence(file, field));
                }
            }
        }
        List<Integer> inferred = schema.allColumns().stream()
                .filter(column -> !schema.isDeclared(column))
                .toList();
        if (!inferred.isEmpty()) {
            requireNo(gather(inferred));
            schema.files().stream()
                    .filter(file -> file.rejectedOffsets.length > 0)
                    .forEach(file -> ColumnEvidence.shareConventions(file.evidence));
            schema.decide(inferred);
            requireUnambiguous(inferred);
        }
        markSettled(schema.allColumns());
    }

    @Override
    public List<Field> fields() {
        return schema.fields();
    }

    @Override
    public boolean mayGainFields() {
        return !isSound
                && schema.files().stream()
                        .anyMatch(file -> !file.layout().spareNames().isEmpty());
    }

    @Override
    public long rowEstimate() {
        return rowEstimate;
    }

    @Override
    public FileScan scan(List<Integer> columns, Predicate<List<Range>> mayMatch) {
        return new CsvScan(schema, columns, options.chunkBytes(), context, () -> markSettled(columns));
    }

    @Override
    public boolean settle(List<Integer> columns) {
        List<Integer> open =
                columns.stream().filter(column -> !settled.contains(column)).toList();
        if (open.isEmpty() && isSound) {
            return false;
        }
        List<Integer> allBefore = schema.allColumns();
        List<CsvLayout> layouts = layouts();
        List<List<Reading>> readings = open.stream().map(schema::readings).toList();
        LocustException malformed = gather(open);
        List<Integer> declared = open.stream()
                .filter(column ->
                        schema.isDeclared(column) && !schema.type(column).equals(Type.TEXT))
                .toList();
        if (!declared.isEmpty()) {
            schema.files().forEach(file -> survey.check(file, declared, memory));
        }
        requireNo(malformed);
        requireUnambiguous(open);
        markSettled(open);
        boolean hasNewLayout = !layouts.equals(layouts());
        if (hasNewLayout) {
            // A field that has turned up is not in the evidence yet, be its column old or new.
            settled.clear();
            schema.decide(schema.allColumns());
            settle(columns.size() == allBefore.size() ? schema.allColumns() : columns);
        }
        return hasNewLayout
                || !readings.equals(open.stream().map(schema::readings).toList());
    }

    /** Decides the columns from all rows up to the first malformed one, and returns its error. */
    private @Nullable LocustException gather(List<Integer> columns) {
        LocustException malformed = null;
        for (Iterator<CsvFile> files = schema.files().iterator(); malformed == null && files.hasNext(); ) {
            malformed = survey.gather(files.next(), columns);
        }
        schema.decide(columns);
        return malformed;
    }

    private static void requireNo(@Nullable LocustException error) {
        if (error != null) {
            throw error;
        }
    }

    private void requireUnambiguous(List<Integer> columns) {
        schema.files().forEach(file -> CsvSchema.requireUnambiguous(file, columns));
    }

    private void markSettled(List<Integer> columns) {
        settled.addAll(columns);
        isSound = true;
    }

    private List<CsvLayout> layouts() {
        return schema.files().stream().map(CsvFile::layout).toList();
    }

    /** Of the first file. */
    @Override
    public List<Detected> detected() {
        CsvLayout layout = schema.files().getFirst().layout();
        Dialect dialect = layout.dialect();
        List<Detected> all = new ArrayList<>(List.of(
                new Detected("encoding", layout.charset().name().toLowerCase(Locale.ROOT)),
                new Detected("delimiter", dialect.delimiter().replace("\t", "\\t")),
                new Detected("quote", dialect.quote()),
                new Detected("header", Boolean.toString(layout.header() != null))));
        if (layout.skippedLines() > 0) {
            all.add(new Detected("skip", Long.toString(layout.skippedLines())));
        }
        if (!dialect.escape().isEmpty()) {
            all.add(new Detected("escape", dialect.escape()));
        }
        if (dialect.trims()) {
            all.add(new Detected("trim", "true"));
        }
        return all;
    }

    @Override
    public String spelling(int column) {
        return schema.readings(column).stream()
                .map(Reading::description)
                .filter(text -> !text.isEmpty())
                .distinct()
                .collect(Collectors.joining("; "));
    }

    /** Those about a file's later lines are known once they have been read. */
    @Override
    public List<String> warnings() {
        return Remarks.warnings(schema.files());
    }

    @Override
    public List<Reject> rejects() {
        return Collections.unmodifiableList(rejects);
    }

    @Override
    public void close() {
        memory.close();
    }
}
