package dev.locust.files;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.FileColumn;
import dev.locust.format.FileTable;
import dev.locust.table.ColumnDefinition;
import dev.locust.table.Schema;
import dev.locust.table.Table;
import dev.locust.type.Field;
import dev.locust.type.Type;
import dev.locust.type.ValueText;
import dev.locust.write.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits a table and the files that go into it to each other: the table's types guide the reading, and may widen. */
final class LoadTarget {
    private static final int MAX_NAMES_LISTED = 5;

    private final String tableName;
    private final FileSet files;
    private final FileFormat format;
    private final FileRequest request;
    private final List<String> listed;

    /** Columns whose stored values rule out the type that the files need, so that only TEXT holds both. */
    private final Set<String> asText = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    private @Nullable FileRequest openedWith;
    private @Nullable FileTable source;

    /**
     * @param columns those of the source to read
     * @param places for each of them, its place in the table
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Mapping(FileTable source, List<Integer> columns, int[] places, List<String> warnings) {}

    LoadTarget(String tableName, FileSet files, FileRequest request, List<String> listed) {
        this.tableName = tableName;
        this.files = files;
        this.format = files.format(request);
        this.listed = listed;
        boolean isPositional = format == FileFormat.CSV && !listed.isEmpty();
        this.request = new FileRequest(
                format, isPositional ? request.options().withFieldNames(listed) : request.options(), request.schema());
    }

    /** Creates or alters the table, so that it can take the source as that is known now. */
    Mapping prepare(Transaction transaction) {
        Table table = transaction.snapshot().table(tableName);
        if (table != null) {
            table.schema().requireWritable();
            return extend(transaction, table);
        }
        FileTable opened = open(request);
        Map<String, FileColumn> declared = byName(request.options().columns(), FileColumn::name);
        transaction.createTable(tableName, opened.fields(), name -> !declared.containsKey(name));
        return new Mapping(
                opened,
                OpenFiles.allColumns(opened),
                IntStream.range(0, opened.fields().size()).toArray(),
                List.of());
    }

    private FileTable open(FileRequest wanted) {
        if (source == null || !wanted.equals(openedWith)) {
            source = files.open(wanted);
            openedWith = wanted;
            files.requireColumns(source, request.options().columns());
        }
        return source;
    }

    private Mapping extend(Transaction transaction, Table table) {
        List<String> names =
                table.columns().stream().map(ColumnDefinition::name).toList();
        FileTable opened = open(request.with(request.options().forTable(guides(table), names)));
        Map<String, String> wanted = byName(listed, name -> name);
        List<Field> fields = opened.fields();
        List<Integer> columns = OpenFiles.allColumns(opened).stream()
                .filter(column -> listed.isEmpty()
                        || wanted.containsKey(fields.get(column).name()))
                .toList();
        Map<String, ColumnDefinition> stored = byName(table.columns(), ColumnDefinition::name);
        Schema schema = table.schema();
        List<Field> added = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (Field field : columns.stream().map(fields::get).toList()) {
            ColumnDefinition column = stored.get(field.name());
            if (column == null) {
                added.add(field);
            } else if (!column.type().equals(field.type())) {
                if (table.hasValues(column) && !table.canWiden(column, field.type()) && asText.add(column.name())) {
                    return extend(transaction, table);
                }
                schema = schema.withColumnWidened(column, field.type());
                if (table.hasValues(column)) {
                    warnings.add(
                            "column " + ValueText.quote(column.name()) + " of " + table.name() + " is widened from "
                                    + column.type() + " to " + field.type() + ", also in its earlier rows");
                }
            }
        }
        if (!added.isEmpty()) {
            checkMayAdd(table, added, columns.size());
            schema = schema.withInferredColumns(added);
            if (format != FileFormat.JSON) {
                warnings.add(table.name() + " gains " + describe(added) + " from " + files.name());
            }
        }
        if (!schema.equals(table.schema())) {
            transaction.alterTable(table, schema);
        }
        List<ColumnDefinition> all = schema.columns();
        Map<String, Integer> places = byName(
                IntStream.range(0, all.size()).boxed().toList(),
                place -> all.get(place).name());
        int[] targets = columns.stream()
                .mapToInt(column ->
                        Objects.requireNonNull(places.get(fields.get(column).name())))
                .toArray();
        return new Mapping(opened, columns, targets, warnings);
    }

    /** What the table and the user's options say about the types. */
    private List<FileColumn> guides(Table table) {
        Map<String, FileColumn> guides = byName(request.options().columns(), FileColumn::name);
        for (ColumnDefinition column : table.columns()) {
            FileColumn given = guides.get(column.name());
            if (given != null) {
                boolean gives =
                        column.isInferred() && (!table.hasValues(column) || table.canWiden(column, given.type()));
                if (!given.type().equals(column.type()) && !gives) {
                    throw new LocustException(
                            ErrorCode.DATATYPE_MISMATCH,
                            "column " + ValueText.quote(column.name()) + " of " + table.name() + " is " + column.type()
                                    + ", not " + given.type());
                }
            } else if (asText.contains(column.name())) {
                guides.put(column.name(), new FileColumn(column.name(), Type.TEXT));
            } else if (!column.isInferred()) {
                guides.put(column.name(), new FileColumn(column.name(), column.type()));
            } else if (!column.type().equals(Type.TEXT) || table.hasValues(column)) {
                guides.put(column.name(), FileColumn.atLeast(column.name(), column.type()));
            }
        }
        return List.copyOf(guides.values());
    }

    /** Logs gain fields at any time. In other files a new column is more often a mistake. */
    private void checkMayAdd(Table table, List<Field> added, int fieldCount) {
        if (table.columns().size() + added.size() > Transaction.MAX_COLUMNS) {
            throw new LocustException(
                    ErrorCode.TOO_MANY_COLUMNS,
                    "with " + files.name() + ", " + table.name() + " would have more than the limit of 10,000 columns");
        }
        boolean isFromFiles = table.columns().stream().anyMatch(ColumnDefinition::isInferred);
        if (format != FileFormat.JSON && (!isFromFiles || added.size() == fieldCount)) {
            throw new LocustException(
                            ErrorCode.UNDEFINED_COLUMN,
                            files.name() + " has " + describe(added) + " that " + table.name() + " lacks")
                    .withHint(
                            "Columns are matched by name. To match them by position, list them: COPY t (a, b) FROM 'file'.");
        }
    }

    private static String describe(List<Field> columns) {
        String names = columns.stream()
                .limit(MAX_NAMES_LISTED)
                .map(field -> ValueText.quote(field.name()))
                .collect(Collectors.joining(", "));
        int more = columns.size() - MAX_NAMES_LISTED;
        return (columns.size() == 1 ? "a column " : "columns ") + names + (more > 0 ? " and " + more + " more" : "");
    }

    private static <T> Map<String, T> byName(List<T> things, Function<T, String> name) {
        Map<String, T> map = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        things.forEach(thing -> map.put(name.apply(thing), thing));
        return map;
    }
}
