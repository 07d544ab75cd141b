package dev.locust.api;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.FileColumn;
import dev.locust.format.Input;
import dev.locust.format.csv.CsvOptions;
import dev.locust.format.csv.CsvScanner;
import dev.locust.format.csv.Header;
import dev.locust.parse.SqlParser;
import dev.locust.parse.Statement;
import dev.locust.runtime.StatementContext;
import dev.locust.table.ColumnDefinition;
import dev.locust.table.Snapshot;
import dev.locust.table.Table;
import dev.locust.type.Type;
import dev.locust.type.ValueText;
import dev.locust.write.Catalog;
import dev.locust.write.TableWriter;
import dev.locust.write.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Connects a scan of files to a table's writer, in one transaction. */
final class Loader {
    private final Catalog catalog;
    private final String tableName;
    private final LoadOptions options;
    private final StatementContext context;

    Loader(Catalog catalog, String tableName, LoadOptions options, StatementContext context) {
        this.catalog = catalog;
        this.tableName = tableName;
        this.options = options;
        this.context = context;
    }

    long load(List<? extends Input> files) {
        if (tableName.isEmpty()) {
            throw new LocustException(ErrorCode.INVALID_PARAMETER_VALUE, "a table's name cannot be empty");
        }
        List<FileColumn> declared = declaredColumns();
        try (Transaction transaction = catalog.begin();
                Snapshot snapshot = transaction.snapshot()) {
            Table existing = snapshot.table(tableName);
            if (existing != null) {
                return append(transaction, files, optionsFor(existing, declared));
            }
        }
        return create(files, new CsvOptions(header(declared), namesOf(declared), declared));
    }

    private long append(Transaction transaction, List<? extends Input> files, CsvOptions csv) {
        try (CsvScanner scanner = CsvScanner.open(files, csv, context)) {
            TableWriter writer = transaction.writer(tableName, context);
            scanner.scan(writer::append);
            return commit(transaction, writer);
        }
    }

    /** A scan that widens a type has seen all the rows, so the one after it succeeds. */
    private long create(List<? extends Input> files, CsvOptions csv) {
        try (CsvScanner scanner = CsvScanner.open(files, csv, context)) {
            while (true) {
                try (Transaction transaction = catalog.begin()) {
                    transaction.createTable(tableName, scanner.fields());
                    TableWriter writer = transaction.writer(tableName, context);
                    if (scanner.scan(writer::append)) {
                        return commit(transaction, writer);
                    }
                }
            }
        }
    }

    private static long commit(Transaction transaction, TableWriter writer) {
        long rows = writer.finish();
        transaction.commit();
        return rows;
    }

    /** The scan gives all the table's columns, in its order. */
    private CsvOptions optionsFor(Table table, List<FileColumn> declared) {
        Map<String, FileColumn> unmatched = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        declared.forEach(column -> unmatched.put(column.name(), column));
        List<FileColumn> columns = new ArrayList<>();
        for (ColumnDefinition stored : table.columns()) {
            FileColumn given = unmatched.remove(stored.name());
            if (given != null && !given.type().equals(stored.type())) {
                String message = "column " + ValueText.quote(stored.name()) + " of " + table.name() + " is "
                        + stored.type() + ", not " + given.type();
                throw new LocustException(ErrorCode.DATATYPE_MISMATCH, message);
            }
            columns.add(given != null ? given : new FileColumn(stored.name(), stored.type()));
        }
        if (!unmatched.isEmpty()) {
            String name = ValueText.quote(unmatched.keySet().iterator().next());
            throw new LocustException(
                    ErrorCode.UNDEFINED_COLUMN, "column " + name + " does not exist in " + table.name());
        }
        boolean isInTableOrder = declared.isEmpty() && options.header() == Header.ABSENT;
        return new CsvOptions(header(columns), namesOf(isInTableOrder ? columns : declared), columns);
    }

    /** Only columns that are inferred can do without the header that was expected. */
    private Header header(List<FileColumn> knownColumns) {
        return options.header() == Header.LIKELY && !knownColumns.isEmpty() ? Header.PRESENT : options.header();
    }

    private List<FileColumn> declaredColumns() {
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        List<FileColumn> columns = new ArrayList<>();
        for (LoadColumn column : options.columns()) {
            if (column.name().isEmpty() || !names.add(column.name())) {
                throw invalid(column, ErrorCode.DUPLICATE_COLUMN, "needs a name of its own");
            }
            Type type = typeOf(column);
            if (column.keepsEmpty() && !type.equals(Type.TEXT)) {
                throw invalid(column, ErrorCode.DATATYPE_MISMATCH, "is " + type + ", and only TEXT can be empty");
            }
            columns.add(new FileColumn(column.name(), type, false, column.scaleDigits(), column.keepsEmpty()));
        }
        return columns;
    }

    private static Type typeOf(LoadColumn column) {
        try {
            if (SqlParser.parse("CREATE TABLE t (c " + column.sqlType() + ")") instanceof Statement.CreateTable create
                    && create.columns().size() == 1) {
                return create.columns().getFirst().type();
            }
            throw unknownType(column);
        } catch (LocustException e) {
            throw unknownType(column).withHint(e.hint());
        }
    }

    private static LocustException unknownType(LoadColumn column) {
        return invalid(column, ErrorCode.UNDEFINED_OBJECT, "cannot have the type " + ValueText.quote(column.sqlType()));
    }

    private static LocustException invalid(LoadColumn column, ErrorCode code, String complaint) {
        return new LocustException(code, "column " + ValueText.quote(column.name()) + " " + complaint);
    }

    private static List<String> namesOf(List<FileColumn> columns) {
        return columns.stream().map(FileColumn::name).toList();
    }
}
