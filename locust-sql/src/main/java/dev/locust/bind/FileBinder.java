package dev.locust.bind;

import dev.locust.bind.typing.Conversions;
import dev.locust.bind.typing.Operand;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.files.FileRequest;
import dev.locust.files.OpenFiles;
import dev.locust.format.FileTable;
import dev.locust.format.NamedOptions;
import dev.locust.format.copy.CopyStyle;
import dev.locust.parse.Argument;
import dev.locust.parse.AstExpression;
import dev.locust.parse.Identifier;
import dev.locust.parse.Relation;
import dev.locust.parse.Statement;
import dev.locust.plan.Plan;
import dev.locust.table.ColumnDefinition;
import dev.locust.table.Table;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Binds what names files: the functions that read them, and COPY. */
record FileBinder(Context context) {
    private static final Pattern PLACE_IN_FILE = Pattern.compile(", line [0-9]+");

    /** Each function, and the format that it insists on. */
    private static final Map<String, String> READERS = new TreeMap<>(Map.of(
            Relation.Function.READ_ANY,
            "auto",
            "read_csv",
            "csv",
            "read_csv_auto",
            "csv",
            "read_json",
            "json",
            "read_json_auto",
            "json",
            "read_ndjson",
            "json",
            "read_parquet",
            "parquet"));

    Plan.ReadFiles read(Relation.Function call) {
        String name = Context.fold(call.name().text());
        String format = READERS.get(name);
        if (format == null) {
            throw new LocustException(
                            ErrorCode.UNDEFINED_FUNCTION,
                            "table function \"" + call.name().text() + "\" does not exist")
                    .at(call.name().position())
                    .withHint(Context.suggest(
                            name,
                            Stream.of(READERS.keySet(), SeriesBinder.NAMES, List.of("hop", "tumble"))
                                    .flatMap(Collection::stream)
                                    .toList(),
                            "table functions"));
        }
        context.requireUnmaintained(
                "a file", call.name().position(), "A file changes without a commit. Load it into a table.");
        Argument first = call.arguments().getFirst();
        if (first.name() != null || first.values().isEmpty()) {
            throw new LocustException(ErrorCode.SYNTAX_ERROR, name + " needs a file's name, or a list of them, first")
                    .at(first.position());
        }
        List<String> paths = texts(first);
        NamedOptions options =
                options(call.arguments().subList(1, call.arguments().size()), NamedOptions.NONE.with("format", format));
        try {
            FileTable table = context.files().open(paths, FileRequest.of(options));
            if (context.settings().missingColumns() == Settings.MissingColumns.NULL && table.mayGainFields()) {
                table.settle(OpenFiles.allColumns(table));
            }
            String shown = paths.getFirst() + (paths.size() > 1 ? " and " + (paths.size() - 1) + " more" : "");
            return new Plan.ReadFiles(shown, table, OpenFiles.allColumns(table), table.fields());
        } catch (LocustException e) {
            // A fault in a file has its place there, and a second line and column would confuse.
            throw e.getMessage() != null
                            && PLACE_IN_FILE.matcher(e.getMessage()).find()
                    ? e
                    : e.at(first.position());
        }
    }

    BoundStatement copyFrom(Statement.CopyFrom copy) {
        Table table;
        try {
            table = context.writableTable(copy.table());
        } catch (LocustException e) {
            boolean suggests = e.hint() != null && e.hint().startsWith("Did");
            throw suggests || e.code() != ErrorCode.UNDEFINED_TABLE
                    ? e
                    : e.withHint("To make a table from a file: CREATE TABLE t AS SELECT * FROM 'file'.");
        }
        Binder.checkDistinct(copy.columns());
        List<String> known =
                table.columns().stream().map(ColumnDefinition::name).toList();
        for (Identifier column : copy.columns()) {
            if (table.schema().column(column.text()) == null) {
                throw new LocustException(
                                ErrorCode.UNDEFINED_COLUMN,
                                "column \"" + column.text() + "\" does not exist in " + table.name())
                        .at(column.position())
                        .withHint(Context.suggest(column.text(), known, "columns"));
            }
        }
        if (copy.file() == null) {
            return copyIn(table, copy);
        }
        return new BoundStatement.CopyFrom(
                table.name(),
                copy.columns().stream().map(Identifier::text).toList(),
                text(copy.file()),
                FileRequest.of(options(copy.options(), NamedOptions.NONE)));
    }

    private BoundStatement copyIn(Table table, Statement.CopyFrom copy) {
        List<ColumnDefinition> sent = copy.columns().isEmpty()
                ? table.columns()
                : copy.columns().stream()
                        .map(name -> Objects.requireNonNull(table.schema().column(name.text())))
                        .toList();
        CopyStyle style = CopyStyle.forReading(options(copy.options(), NamedOptions.NONE), fieldsOf(sent));
        return new BoundStatement.CopyIn(table.name(), fieldsOf(table.columns()), style);
    }

    private static List<Field> fieldsOf(List<ColumnDefinition> columns) {
        return columns.stream()
                .map(column -> new Field(column.name(), column.type()))
                .toList();
    }

    BoundStatement copyTo(Statement.CopyTo copy, Plan rows) {
        NamedOptions options = options(copy.options(), NamedOptions.NONE);
        return copy.file() == null
                ? new BoundStatement.CopyOut(rows, CopyStyle.forWriting(options, rows.fields()))
                : new BoundStatement.CopyTo(rows, text(copy.file()), options);
    }

    BoundStatement backup(Statement.Backup backup) {
        return new BoundStatement.Backup(text(backup.directory()));
    }

    private NamedOptions options(List<Argument> arguments, NamedOptions defaults) {
        NamedOptions options = defaults;
        Set<String> given = new HashSet<>();
        for (Argument argument : arguments) {
            Identifier name = argument.name();
            if (name == null) {
                throw new LocustException(ErrorCode.SYNTAX_ERROR, "an option needs a name")
                        .at(argument.position())
                        .withHint("Write it as in delimiter => ';'. Several files go in a list: ['a.csv', 'b.csv'].");
            }
            if (!given.add(Context.fold(name.text()))) {
                throw new LocustException(ErrorCode.SYNTAX_ERROR, "option " + name.text() + " is given twice")
                        .at(name.position());
            }
            options = options.with(Context.fold(name.text()), texts(argument));
        }
        return options;
    }

    /** A map's entries become the definitions of columns, since that is all that maps are for. */
    private List<String> texts(Argument argument) {
        List<String> texts = new ArrayList<>();
        for (AstExpression value : argument.values()) {
            String key = argument.keys().isEmpty()
                    ? ""
                    : '"' + argument.keys().get(texts.size()).text().replace("\"", "\"\"") + "\" ";
            texts.add(key + text(value));
        }
        return texts;
    }

    /** A bare word stands for itself, as in {@code FORMAT csv}. */
    private String text(AstExpression value) {
        if (value instanceof AstExpression.Name name) {
            return name.text();
        }
        Operand operand = ExpressionBinder.withoutAggregates(context, Scope.EMPTY, "an option")
                .bind(value);
        if (ValuesBinder.evaluate(Conversions.cast(operand, Type.TEXT), value.position()) instanceof String text) {
            return text;
        }
        throw new LocustException(ErrorCode.NULL_VALUE_NOT_ALLOWED, "a file's name or an option cannot be NULL")
                .at(value.position());
    }
}
