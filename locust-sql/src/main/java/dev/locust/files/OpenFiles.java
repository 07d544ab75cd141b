package dev.locust.files;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.FileAccess;
import dev.locust.format.FileTable;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import dev.locust.runtime.StatementContext;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The files that one statement's queries read. They stay open while it is bound and run again, which it must be
 * whenever a guess at their types turns out wrong.
 */
public final class OpenFiles implements AutoCloseable {
    /** What a query can fail with before it runs, just because a column was taken for the wrong type. */
    private static final Set<ErrorCode> TYPE_ERRORS = EnumSet.of(
            ErrorCode.DATATYPE_MISMATCH,
            ErrorCode.CANNOT_CAST,
            ErrorCode.UNDEFINED_FUNCTION,
            ErrorCode.INVALID_TEXT,
            ErrorCode.INVALID_DATETIME,
            ErrorCode.DATETIME_OUT_OF_RANGE,
            ErrorCode.NUMERIC_OUT_OF_RANGE);

    private record Key(List<String> paths, FileRequest request) {}

    private final FileAccess access;
    private final StatementContext context;
    private final List<FileSet> sets = new ArrayList<>();
    private final Map<Key, FileTable> tables = new LinkedHashMap<>();
    private final IdentityHashMap<FileTable, FileFormat> formats = new IdentityHashMap<>();
    private boolean hasChanged;

    public OpenFiles(FileAccess access, StatementContext context) {
        this.access = access;
        this.context = context;
    }

    public static List<Integer> allColumns(FileTable table) {
        return IntStream.range(0, table.fields().size()).boxed().toList();
    }

    /** Whether reading the files with more care could change the outcome. */
    static boolean isAboutContent(LocustException failure) {
        return failure.code().sqlState().matches("(22|42|54).*");
    }

    public FileTable open(List<String> paths, FileRequest request) {
        return tables.computeIfAbsent(new Key(paths, request), _ -> {
            FileSet files = new FileSet(FileNames.expand(paths, access, context.cancellation()), context);
            sets.add(files);
            FileFormat format = files.format(request);
            FileTable table = files.open(new FileRequest(format, request.options(), request.schema()));
            formats.put(table, format);
            files.requireColumns(table, request.options().columns());
            return table;
        });
    }

    /** The format of one of these tables, and all else that was found out about it. */
    public List<FileTable.Detected> detected(FileTable table) {
        String format = Objects.requireNonNull(formats.get(table)).name().toLowerCase(Locale.ROOT);
        return Stream.concat(Stream.of(new FileTable.Detected("format", format)), table.detected().stream())
                .toList();
    }

    public boolean isEmpty() {
        return tables.isEmpty();
    }

    /** Settles the columns that the plan reads. If that changes them, throws what {@link #mendsBinding} takes for a retry. */
    public void requireSettled(Plan plan) {
        if (!isEmpty() && settle(plan)) {
            hasChanged = true;
            throw new LocustException(ErrorCode.INTERNAL_ERROR, "the types of a file have changed");
        }
    }

    private boolean settle(Plan plan) {
        boolean changed = false;
        for (Plan next : Plans.nodesOf(plan)) {
            changed |= next instanceof Plan.ReadFiles files && files.table().settle(files.columns());
        }
        return changed;
    }

    /** Whether a statement that could not be bound should be bound again. */
    public boolean mendsBinding(LocustException failure) {
        boolean changed = takeChange();
        for (FileTable table : tables.values()) {
            if (TYPE_ERRORS.contains(failure.code())
                    || (failure.code() == ErrorCode.UNDEFINED_COLUMN && table.mayGainFields())) {
                changed |= table.settle(allColumns(table));
            }
        }
        return changed;
    }

    /** Whether a statement whose plans failed should start again. Throws for a bad row, whose place is only now known. */
    public boolean mendsRun(LocustException failure, List<Plan> plans) {
        boolean changed = takeChange();
        if (!changed && isAboutContent(failure)) {
            for (Plan plan : plans) {
                changed |= settle(plan);
            }
        }
        return changed;
    }

    private boolean takeChange() {
        boolean changed = hasChanged;
        hasChanged = false;
        return changed;
    }

    public Remarks remarks() {
        return Remarks.of(sets, tables.values());
    }

    @Override
    public void close() {
        sets.forEach(FileSet::close);
    }
}
