package dev.locust.bind.from;

import dev.locust.ast.Argument;
import dev.locust.ast.Relation;
import dev.locust.bind.expression.ScalarCalls;
import dev.locust.bind.scope.Context;
import dev.locust.bind.setting.Settings;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.files.FileRequest;
import dev.locust.files.OpenFiles;
import dev.locust.format.FileTable;
import dev.locust.format.NamedOptions;
import dev.locust.parse.Spelling;
import dev.locust.plan.Plan;
import dev.locust.table.RelationKind;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Binds the functions that read files. */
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
        String name = call.name().folded();
        String format = READERS.get(name);
        if (format == null) {
            throw new LocustException(
                            ErrorCode.UNDEFINED_FUNCTION,
                            "table function \"" + call.name().text() + "\" does not exist")
                    .at(call.name().position())
                    .withHint(Spelling.suggest(
                            name,
                            Stream.of(READERS.keySet(), ScalarCalls.SERIES, List.of("hop", "tumble"))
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
        FileArguments arguments = new FileArguments(context);
        List<String> paths = arguments.texts(first);
        NamedOptions options = arguments.options(
                call.arguments().subList(1, call.arguments().size()), NamedOptions.NONE.with("format", format));
        try {
            FileTable table = context.files().open(paths, FileRequest.of(options));
            if (context.settings().missingColumns() == Settings.MissingColumns.NULL && table.mayGainFields()) {
                table.settle(OpenFiles.allColumns(table));
            }
            String shown = paths.getFirst() + (paths.size() > 1 ? " and " + (paths.size() - 1) + " more" : "");
            return new Plan.ReadFiles(shown, table, OpenFiles.allColumns(table), table.fields());
        } catch (LocustException e) {
            if (e.code() == ErrorCode.UNDEFINED_FILE && RelationKind.of(context.snapshot(), paths.getFirst()) != null) {
                throw e.at(first.position()).withHint("Single quotes name a file. Leave them out for a table.");
            }
            // A fault in a file has its place there, and a second line and column would confuse.
            throw e.getMessage() != null
                            && PLACE_IN_FILE.matcher(e.getMessage()).find()
                    ? e
                    : e.at(first.position());
        }
    }
}
