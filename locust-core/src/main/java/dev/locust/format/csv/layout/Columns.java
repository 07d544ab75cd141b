package dev.locust.format.csv.layout;

import dev.locust.format.FieldNames;
import dev.locust.format.InputFile;
import dev.locust.format.ReadOptions;
import dev.locust.format.csv.token.Dialect;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Names the fields of a table, and decides what to make of empty ones at the end of its lines. */
final class Columns {
    private static final int MIN_TYPED_ROWS = 2;

    private final InputFile file;
    private final CsvSettings settings;
    private final ReadOptions options;
    private final Set<String> knownNames;
    private final List<Note> notes;

    Columns(InputFile file, CsvSettings settings, ReadOptions options, Set<String> knownNames, List<Note> notes) {
        this.file = file;
        this.settings = settings;
        this.options = options;
        this.knownNames = knownNames;
        this.notes = notes;
    }

    /** The sample starts with the table, at the origin or after some blank lines. */
    CsvLayout layOut(Sample table, Place origin, Dialect dialect, Charset charset, boolean mayBeCodePage) {
        Line header = !table.lines.isEmpty() && hasHeader(table) ? table.lines.getFirst() : null;
        Sample rows = header == null ? table : table.from(1);
        List<String> written = options.fieldNames();
        if (written.isEmpty()) {
            written = header != null ? header.cells : options.tableNames();
        }
        int count = written.size();
        if (written.isEmpty() && !rows.lines.isEmpty()) {
            written = Collections.nCopies(widthWithoutNames(rows), "");
            boolean endsWithDelimiters = rows.lines.size() > 1 && rows.extent > 0 && rows.extent == written.size() - 1;
            count = endsWithDelimiters ? rows.extent : written.size();
        } else if (header != null && options.fieldNames().isEmpty() && header.extent > 0) {
            int used = rows.lines.stream().mapToInt(line -> line.extent).max().orElse(0);
            count = Math.clamp(used, header.extent, header.width());
        }
        List<String> names = FieldNames.of(written);
        Set<Integer> widths = new HashSet<>(List.of(count, names.size()));
        long padded = rows.usual().count();
        if (rows.extent <= count && rows.width > count && 2 * padded > rows.lines.size()) {
            widths.add(rows.width);
        }
        if (header != null) {
            noteUnits(rows);
        }
        List<Look> looks =
                IntStream.range(0, count).mapToObj(field -> lookOf(rows, field)).toList();
        return new CsvLayout(
                charset,
                mayBeCodePage,
                dialect,
                (header == null ? origin : header.start).line() - 1,
                header == null ? null : header.text,
                header == null ? origin : header.end,
                names.subList(0, count),
                names.subList(count, names.size()),
                Set.copyOf(widths),
                looks,
                List.copyOf(notes));
    }

    private boolean hasHeader(Sample table) {
        Line first = table.lines.getFirst();
        Boolean given = settings.hasHeader();
        if (first.fault != null && (first.fault.isPastLimit() || !Objects.equals(given, false))) {
            throw first.fault.toError(file.name(), first.faultLine, List.of());
        }
        if (given != null) {
            return given;
        }
        FirstRow verdict = FirstRow.of(
                table,
                knownNames,
                options.fieldNames().isEmpty() ? options.tableNames().size() : 0);
        long line = first.start.line();
        if (verdict == FirstRow.DOUBTFUL_NAMES) {
            String text =
                    "line " + line + " is taken for the header, but might be a row; header => true or false settles it";
            notes.add(new Note(Note.Kind.DOUBTFUL_HEADER, line, text));
        } else if (verdict == FirstRow.DOUBTFUL_VALUES) {
            String text = "line " + line
                    + " names none of the table's columns and is taken for a row; header => true or false settles it";
            notes.add(new Note(Note.Kind.DOUBTFUL_HEADER, line, text));
        }
        return verdict.isHeader();
    }

    /** The first row sets it, unless rows may be short or bad. */
    private int widthWithoutNames(Sample rows) {
        if (settings.padsRows()) {
            return rows.lines.stream().mapToInt(Line::width).max().orElse(1);
        }
        Line first = rows.lines.getFirst();
        return first.hasBadQuotes()
                        || (options.skipsBadRows() && 2 * rows.usual().count() > rows.lines.size())
                ? rows.width
                : first.width();
    }

    /** Leaves out the last line, which may be a footer. */
    private static Look lookOf(Sample rows, int field) {
        List<Line> lines = rows.lines.subList(0, Math.clamp(rows.lines.size() - 1L, 0, Sample.TYPED_LINES));
        Set<Look> looks = lines.stream()
                .map(line -> line.look(field))
                .filter(look -> look != Look.EMPTY)
                .collect(Collectors.toSet());
        return lines.size() >= MIN_TYPED_ROWS && looks.size() == 1
                ? looks.iterator().next()
                : Look.WORD;
    }

    private void noteUnits(Sample rows) {
        if (rows.lines.size() > MIN_TYPED_ROWS && !rows.lines.getFirst().hasValues() && rows.labelsValues(0)) {
            long line = rows.lines.getFirst().start.line();
            String text =
                    "line " + line + " has words above numbers or dates, perhaps units, which makes those columns TEXT;"
                            + " to leave it out, say skip => " + line + ", header => false and give the names";
            notes.add(new Note(Note.Kind.UNITS, line, text));
        }
    }
}
