package dev.locust.files;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.FileColumn;
import dev.locust.format.FileTable;
import dev.locust.format.Input;
import dev.locust.format.InputFile;
import dev.locust.format.ReadOptions;
import dev.locust.parse.Spelling;
import dev.locust.runtime.StatementContext;
import dev.locust.type.ValueText;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The files of one relation, open for one statement. They can be made a table more than once, even if they are pipes. */
final class FileSet implements AutoCloseable {
    private final StatementContext context;
    private final List<InputFile> files = new ArrayList<>();
    private @Nullable FileTable table;

    FileSet(List<? extends Input> inputs, StatementContext context) {
        if (inputs.isEmpty()) {
            throw new LocustException(ErrorCode.INVALID_PARAMETER_VALUE, "there is no file to load");
        }
        this.context = context;
        try {
            // Every pipe is drained from the start, in case one writer feeds them in turn.
            inputs.forEach(input -> files.add(InputFile.open(input, context)));
        } catch (RuntimeException | Error e) {
            close();
            throw e;
        }
    }

    String name() {
        return files.getFirst().name();
    }

    List<String> names() {
        return files.stream().map(InputFile::name).toList();
    }

    FileFormat format(FileRequest request) {
        return request.format() != null ? request.format() : FileFormat.detect(files);
    }

    /** Closes the table that was opened before. */
    FileTable open(FileRequest request) {
        FileFormat format = format(request);
        if (request.schema().isEmpty() || format != FileFormat.CSV) {
            return open(format, request.options());
        }
        try {
            FileTable byName = open(format, request.options());
            if (namesOf(byName).containsAll(request.schema())) {
                return byName;
            }
        } catch (LocustException e) {
            // The types may settle what was ambiguous, once they are given by position.
            if (!OpenFiles.isAboutContent(e)) {
                throw e;
            }
        }
        return open(format, request.options().withFieldNames(request.schema()));
    }

    private FileTable open(FileFormat format, ReadOptions options) {
        closeTable();
        table = format.open(files, options, context);
        return table;
    }

    /** A type given for a column that no file has is surely a slip of the pen. */
    void requireColumns(FileTable opened, List<FileColumn> wanted) {
        Set<String> names = namesOf(opened);
        for (FileColumn column : wanted) {
            if (!names.contains(column.name()) && !opened.mayGainFields()) {
                List<String> near = Spelling.nearMisses(column.name(), names);
                throw new LocustException(
                                ErrorCode.UNDEFINED_COLUMN,
                                "a type is given for column " + ValueText.quote(column.name()) + ", which " + name()
                                        + " lacks")
                        .withHint(
                                near.isEmpty()
                                        ? "DESCRIBE lists its columns."
                                        : "Did you mean " + near.getFirst() + "?");
            }
        }
    }

    private static Set<String> namesOf(FileTable table) {
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        table.fields().forEach(field -> names.add(field.name()));
        return names;
    }

    private void closeTable() {
        if (table != null) {
            table.close();
            table = null;
        }
    }

    @Override
    public void close() {
        closeTable();
        files.forEach(InputFile::close);
    }
}
