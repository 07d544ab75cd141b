package dev.locust.format.json;

import dev.locust.format.FileColumn;
import dev.locust.format.FileScan;
import dev.locust.format.FileTable;
import dev.locust.format.InputFile;
import dev.locust.format.ReadOptions;
import dev.locust.format.Reject;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import dev.locust.type.Field;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** JSON files as a table: each object is a row, and each path of keys is a column. */
public final class JsonTable implements FileTable {
    /** The rows that start within so many bytes give the first guess, whatever the size of a chunk. */
    static final int SAMPLE_BYTES = 256 << 10;

    /** An object's first key, if it has one, and its colon: a CSV header such as {@code [id],[name]} has neither. */
    private static final Pattern START = Pattern.compile(
            "\\s*+(\\[\\s*+]\\s*+\\z|(\\[\\s*+)?\\{\\s*+(}|\\z|\"(?:[^\"\\\\]++|\\\\.?)*+(\\z|\"\\s*+(:|\\z))))");

    /** Comments and Markdown fences above the rows. They are bad rows, but do not make the file a CSV of one column. */
    private static final Pattern REMARKS = Pattern.compile("(?:\\s*+(?://|/\\*|#|```)[^\\r\\n]*+)++");

    private final Source source;
    private final MemoryAccount memory;

    /** How each field is read. See {@link Conversion}. */
    private final List<FileColumn> columns = new ArrayList<>();

    /** The folded names of the columns that are final. Scans add to it from any thread. */
    private final Set<String> settled = ConcurrentHashMap.newKeySet();

    private volatile boolean isListSettled;
    private volatile boolean areRowsValid;
    private Survey survey;
    private boolean hasStartedPass;

    private JsonTable(Source source, MemoryAccount memory, boolean skipsBadRows) {
        this.source = source;
        this.memory = memory;
        this.survey = skipsBadRows
                ? surveyAll(_ -> true, true)
                : new Survey(source, memory).run(new ChunkSurvey.Goal(SAMPLE_BYTES, _ -> false, false), _ -> {});
        addNewColumns();
        isListSettled = survey.isComplete();
        areRowsValid = survey.isComplete();
        if (survey.isComplete()) {
            foldedNames(columns.stream()
                            .filter(column -> skipsBadRows || column.mayWiden())
                            .toList())
                    .forEach(settled::add);
        }
    }

    /** The caller closes the files, after the table. Files without a key give a table without fields. */
    public static FileTable open(List<InputFile> files, ReadOptions options, StatementContext context) {
        Source source = new Source(List.copyOf(files), JsonOptions.of(options), context);
        MemoryAccount memory = context.memory().open();
        try {
            return new JsonTable(source, memory, options.skipsBadRows());
        } catch (RuntimeException e) {
            memory.close();
            throw e;
        }
    }

    /** Whether a file that starts with these bytes, as UTF-8 without a byte-order mark, looks like JSON rows. */
    public static boolean recognizes(byte[] head) {
        String text = new String(head, StandardCharsets.ISO_8859_1);
        Matcher remarks = REMARKS.matcher(text);
        return START.matcher(text)
                .region(remarks.lookingAt() ? remarks.end() : 0, text.length())
                .lookingAt();
    }

    @Override
    public List<Field> fields() {
        return columns.stream()
                .map(column -> new Field(column.name(), column.type().equals(Type.NULL) ? Type.TEXT : column.type()))
                .toList();
    }

    @Override
    public boolean mayGainFields() {
        return !isListSettled;
    }

    @Override
    public long rowEstimate() {
        return survey.rowEstimate();
    }

    @Override
    public FileScan scan(List<Integer> wanted, Predicate<List<Range>> mayMatch) {
        List<FileColumn> read = wanted.stream().map(columns::get).toList();
        List<String> names = foldedNames(read);
        Map<String, Integer> places = new HashMap<>();
        names.forEach(name -> places.put(name, places.size()));
        boolean isAll = read.size() == columns.size();
        startPass();
        ChunkColumns.Plan plan =
                new ChunkColumns.Plan(read, places, isAll ? Names.parentsOf(names) : null, survey::isRejected);
        return new JsonScan(source, plan, memory.child(), () -> {
            settled.addAll(names);
            areRowsValid = true;
            if (isAll) {
                isListSettled = true;
            }
        });
    }

    @Override
    public boolean settle(List<Integer> wanted) {
        boolean isAll = wanted.size() == columns.size();
        Set<String> names =
                new HashSet<>(foldedNames(wanted.stream().map(columns::get).toList()));
        if (areRowsValid && settled.containsAll(names) && (isListSettled || !isAll)) {
            return false;
        }
        Predicate<String> checks = name -> (isAll || names.contains(name)) && !settled.contains(name);
        JsonOptions options = source.options();
        if (!survey.isComplete()
                || survey.columns().keySet().stream().filter(checks).anyMatch(name -> options.declared(name) != null)) {
            survey = surveyAll(checks, false);
        }
        List<FileColumn> before = List.copyOf(columns);
        for (int place : wanted) {
            Survey.Seen seen =
                    survey.columns().get(Names.fold(columns.get(place).name()));
            columns.set(place, seen == null ? columns.get(place) : columnFor(seen));
        }
        if (isAll) {
            addNewColumns();
            isListSettled = true;
        }
        settled.addAll(isAll ? foldedNames(columns) : names);
        areRowsValid = true;
        return !columns.equals(before);
    }

    @Override
    public List<Detected> detected() {
        return List.of();
    }

    @Override
    public List<String> warnings() {
        return List.of();
    }

    @Override
    public List<Reject> rejects() {
        return survey.rejects();
    }

    @Override
    public void close() {
        memory.close();
    }

    private Survey surveyAll(Predicate<String> checks, boolean skipsBadRows) {
        source.context().progress().expect(source.sizeBytes());
        return new Survey(source, memory)
                .run(
                        new ChunkSurvey.Goal(Long.MAX_VALUE, checks, skipsBadRows),
                        source.context().progress()::advance);
    }

    /** Opening the files has announced the bytes of one scan. */
    private void startPass() {
        if (hasStartedPass) {
            source.context().progress().expect(source.sizeBytes());
        }
        hasStartedPass = true;
    }

    /** A key that is only ever null or an object needs no column beside those of the object. */
    private void addNewColumns() {
        Set<String> known = new HashSet<>(foldedNames(columns));
        Predicate<String> isParent = Names.parentsOf(survey.columns().keySet());
        survey.columns().forEach((name, seen) -> {
            FileColumn column = columnFor(seen);
            if (!known.contains(name) && !(column.type().equals(Type.NULL) && isParent.test(name))) {
                columns.add(column);
            }
        });
    }

    private FileColumn columnFor(Survey.Seen seen) {
        FileColumn declared = source.options().declared(Names.fold(seen.name()));
        return declared == null
                ? FileColumn.atLeast(seen.name(), Candidates.narrowest(seen.candidates()))
                : new FileColumn(seen.name(), declared.type(), false, declared.scaleDigits(), declared.keepsEmpty());
    }

    private static List<String> foldedNames(List<FileColumn> some) {
        return some.stream().map(column -> Names.fold(column.name())).toList();
    }
}
