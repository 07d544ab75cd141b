package dev.locust.format.csv;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.FieldNames;
import dev.locust.format.FileColumn;
import dev.locust.format.ReadOptions;
import dev.locust.format.csv.token.Tokenizer;
import dev.locust.format.value.ColumnEvidence;
import dev.locust.format.value.Reading;
import dev.locust.format.value.ValueOptions;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The columns of some files, matched by name, and the types that the files' evidence gives them. */
final class CsvSchema {
    private final ReadOptions options;
    private final List<CsvFile> files = new ArrayList<>();
    private final List<Column> columns = new ArrayList<>();
    private final Map<String, Integer> indexes = new HashMap<>();
    private final Map<String, FileColumn> given = new HashMap<>();
    private final Map<Character, ValueOptions> valueOptions = new HashMap<>();

    /** A column and its field in each file that has it. */
    private record Column(String name, List<Source> sources) {}

    private record Source(CsvFile file, int field) {
        Reading reading() {
            return file.readings.get(field);
        }
    }

    CsvSchema(ReadOptions options) {
        this.options = options;
        options.columns().forEach(column -> given.put(FieldNames.key(column.name()), column));
    }

    List<CsvFile> files() {
        return files;
    }

    List<Integer> allColumns() {
        return IntStream.range(0, columns.size()).boxed().toList();
    }

    List<Field> fields() {
        return allColumns().stream()
                .map(column -> new Field(columns.get(column).name(), type(column)))
                .toList();
    }

    Type type(int column) {
        return columns.get(column).sources().getFirst().reading().type();
    }

    boolean isDeclared(int column) {
        return columns.get(column).sources().getFirst().reading().isDeclared();
    }

    List<Reading> readings(int column) {
        return columns.get(column).sources().stream().map(Source::reading).toList();
    }

    void add(CsvFile file) {
        boolean isStranger =
                file.layout().names().stream().noneMatch(name -> indexes.containsKey(FieldNames.key(name)));
        if (isStranger && !columns.isEmpty() && options.tableNames().isEmpty()) {
            String message = file.input.name() + " has no column in common with the files before it";
            throw new LocustException(ErrorCode.BAD_FILE_FORMAT, message)
                    .withHint("Columns are matched by the names in each file's header.");
        }
        files.add(file);
        addNewFields(file);
    }

    void addNewFields(CsvFile file) {
        List<String> names = file.layout().names();
        for (int field = file.evidence.size(); field < names.size(); field++) {
            String name = names.get(field);
            int column = indexes.computeIfAbsent(FieldNames.key(name), _ -> columns.size());
            if (column == Tokenizer.MAX_COLUMNS) {
                String message = "with " + file.input.name() + ", the files have more than the limit of 10,000 columns";
                throw new LocustException(ErrorCode.TOO_MANY_COLUMNS, message);
            }
            if (column == columns.size()) {
                columns.add(new Column(name, new ArrayList<>()));
            }
            columns.get(column).sources().add(new Source(file, field));
            file.fields.put(column, field);
            file.evidence.add(noEvidence(file, field));
            file.readings.add(file.evidence.getLast().decide());
        }
    }

    ColumnEvidence noEvidence(CsvFile file, int field) {
        String delimiter = file.layout().dialect().delimiter();
        ValueOptions values = valueOptions.computeIfAbsent(
                delimiter.isEmpty() ? '\n' : delimiter.charAt(0), first -> ValueOptions.of(options.named(), first));
        return new ColumnEvidence(
                values, given.get(FieldNames.key(file.layout().names().get(field))));
    }

    /** Brings the readings of these columns up to date with their evidence. */
    void decide(List<Integer> some) {
        for (int column : some) {
            List<Source> sources = columns.get(column).sources();
            List<Reading> readings = ColumnEvidence.decideTogether(sources.stream()
                    .map(source -> source.file().evidence.get(source.field()))
                    .toList());
            for (int i = 0; i < sources.size(); i++) {
                sources.get(i).file().readings.set(sources.get(i).field(), readings.get(i));
            }
        }
    }

    static void requireUnambiguous(CsvFile file, List<Integer> some) {
        for (int field : file.fieldsOf(some)) {
            if (field >= 0 && file.readings.get(field).isAmbiguous()) {
                LocustException doubt =
                        file.readings.get(field).ambiguity(file.layout().names().get(field));
                throw new LocustException(doubt.code(), file.input.name() + ": " + doubt.getMessage())
                        .withHint(doubt.hint());
            }
        }
    }
}
