package dev.locust.bind;

import dev.locust.ast.Argument;
import dev.locust.ast.Identifier;
import dev.locust.ast.Statement;
import dev.locust.bind.from.FileArguments;
import dev.locust.bind.scope.ColumnLists;
import dev.locust.bind.scope.Context;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.files.FileRequest;
import dev.locust.format.NamedOptions;
import dev.locust.format.copy.CopyStyle;
import dev.locust.parse.Spelling;
import dev.locust.plan.Plan;
import dev.locust.table.ColumnDefinition;
import dev.locust.table.Table;
import dev.locust.type.Field;
import java.util.List;
import java.util.Objects;

/** Binds COPY and BACKUP. */
record CopyBinder(Context context) {
    BoundStatement copyFrom(Statement.CopyFrom copy) {
        Table table;
        try {
            table = context.writableTable(copy.table());
        } catch (LocustException e) {
            boolean suggests = Spelling.isSuggestion(e.hint());
            throw suggests || e.code() != ErrorCode.UNDEFINED_TABLE
                    ? e
                    : e.withHint("To make a table from a file: CREATE TABLE t AS SELECT * FROM 'file'.");
        }
        ColumnLists.checkDistinct(copy.columns());
        List<String> known =
                table.columns().stream().map(ColumnDefinition::name).toList();
        for (Identifier column : copy.columns()) {
            if (table.schema().column(column.text()) == null) {
                throw new LocustException(
                                ErrorCode.UNDEFINED_COLUMN,
                                "column \"" + column.text() + "\" does not exist in " + table.name())
                        .at(column.position())
                        .withHint(Spelling.suggest(column.text(), known, "columns"));
            }
        }
        if (copy.file() == null) {
            return copyIn(table, copy);
        }
        return new BoundStatement.CopyFrom(
                table.name(),
                copy.columns().stream().map(Identifier::text).toList(),
                new FileArguments(context).text(copy.file()),
                FileRequest.of(options(copy.options())));
    }

    private BoundStatement copyIn(Table table, Statement.CopyFrom copy) {
        List<ColumnDefinition> sent = copy.columns().isEmpty()
                ? table.columns()
                : copy.columns().stream()
                        .map(name -> Objects.requireNonNull(table.schema().column(name.text())))
                        .toList();
        CopyStyle style = CopyStyle.forReading(options(copy.options()), fieldsOf(sent));
        return new BoundStatement.CopyIn(table.name(), fieldsOf(table.columns()), style);
    }

    private static List<Field> fieldsOf(List<ColumnDefinition> columns) {
        return columns.stream()
                .map(column -> new Field(column.name(), column.type()))
                .toList();
    }

    BoundStatement copyTo(Statement.CopyTo copy, Plan rows) {
        NamedOptions options = options(copy.options());
        return copy.file() == null
                ? new BoundStatement.CopyOut(rows, CopyStyle.forWriting(options, rows.fields()))
                : new BoundStatement.CopyTo(rows, new FileArguments(context).text(copy.file()), options);
    }

    BoundStatement backup(Statement.Backup backup) {
        return new BoundStatement.Backup(new FileArguments(context).text(backup.directory()));
    }

    private NamedOptions options(List<Argument> arguments) {
        return new FileArguments(context).options(arguments, NamedOptions.NONE);
    }
}
