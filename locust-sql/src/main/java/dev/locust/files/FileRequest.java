package dev.locust.files;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.FileColumn;
import dev.locust.format.NamedOptions;
import dev.locust.format.ReadOptions;
import dev.locust.parse.SqlParser;
import dev.locust.type.ValueText;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * How the user wants some files read.
 *
 * @param format null to go by their content
 * @param schema names that stand for all the fields, in order, unless the files have fields of just those names
 */
public record FileRequest(@Nullable FileFormat format, ReadOptions options, List<String> schema) {
    /** Takes out the options that all formats share, and leaves the others to the format. */
    public static FileRequest of(NamedOptions named) {
        List<SqlParser.FileField> schema = new ArrayList<>(fields(named, "schema"));
        schema.addAll(fields(named, "columns"));
        List<FileColumn> columns = new ArrayList<>();
        for (SqlParser.FileField field : schema) {
            if (field.type() != null) {
                columns.add(new FileColumn(field.name(), field.type()));
            }
        }
        for (SqlParser.FileField field : fields(named, "types")) {
            if (field.type() == null) {
                throw named.invalid("types", "columns with their types, as in {'zip': 'TEXT'} or 'zip TEXT'");
            }
            columns.add(new FileColumn(field.name(), field.type()));
        }
        List<String> names = Objects.requireNonNullElse(named.list("names"), List.of());
        requireDistinct(names);
        requireDistinct(schema.stream().map(SqlParser.FileField::name).toList());
        requireDistinct(columns.stream().map(FileColumn::name).toList());
        boolean skips = "skip".equals(named.choice("on_error", "stop", "skip")) || named.flag("ignore_errors", false);
        // Other engines need this option for what Locust always does.
        if (!named.flag("union_by_name", true)) {
            throw named.invalid("union_by_name", "true, since files are always matched by column name");
        }
        NamedOptions rest = named.without(
                "format", "schema", "columns", "types", "names", "on_error", "ignore_errors", "union_by_name");
        FileFormat format = FileFormat.of(named);
        return new FileRequest(
                format,
                new ReadOptions(
                        FileFormat.withImpliedOptions(named.text("format"), rest),
                        names,
                        columns,
                        List.of(),
                        skips,
                        ReadOptions.CHUNK_BYTES),
                schema.stream().map(SqlParser.FileField::name).toList());
    }

    /** This request, with the names and types of all fields fixed in file order. */
    public FileRequest withFields(List<FileColumn> fields) {
        List<String> names = fields.stream().map(FileColumn::name).toList();
        requireDistinct(names);
        return with(options.withFieldNames(names).forTable(fields, options.tableNames()));
    }

    FileRequest with(ReadOptions newOptions) {
        return new FileRequest(format, newOptions, schema);
    }

    private static List<SqlParser.FileField> fields(NamedOptions named, String option) {
        List<String> text = named.list(option);
        try {
            return text == null ? List.of() : SqlParser.parseSchema(String.join(", ", text));
        } catch (LocustException e) {
            // Its position is in the option's text, and not in the statement.
            throw new LocustException(e.code(), "in option " + option + ": " + e.getMessage(), e)
                    .withHint(Objects.requireNonNullElse(e.hint(), "Write it as in: id BIGINT, \"unit price\" DOUBLE"));
        }
    }

    private static void requireDistinct(List<String> names) {
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (String name : names) {
            if (name.isEmpty() || !seen.add(name)) {
                throw new LocustException(
                        ErrorCode.DUPLICATE_COLUMN, "column " + ValueText.quote(name) + " needs a name of its own");
            }
        }
    }
}
