package dev.locust.format.csv;

import dev.locust.format.csv.layout.Look;
import dev.locust.format.csv.layout.Note;
import dev.locust.type.ValueText;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The notes that only reading a file's rows can give, and the warnings that all notes become. */
final class Remarks {
    private static final Pattern TOTAL = Pattern.compile(
            "(?iu)((grand|sub) ?)?(totals?|totale|totaal|sum|summe|somme|suma|gesamt|insgesamt)(:| .*)?|合計|合计|总计|итого");

    private Remarks() {}

    static void repeatedHeader(CsvFile file, long line) {
        String text = "line " + line + " repeats the header, and all such lines were skipped";
        file.note(new Note(Note.Kind.REPEATED_HEADER, line, text));
    }

    static void emptyRows(CsvFile file, long line) {
        String text = "skipped the rows of only delimiters from line " + line
                + " to the end; keep_empty_rows => true reads them as NULLs";
        file.note(new Note(Note.Kind.EMPTY_ROWS, line, text));
    }

    /** A row of totals would be counted with the others, and a footer makes its column TEXT. */
    static void lastRow(CsvFile file, long line, List<String> cells) {
        List<Look> columns = file.layout().looks();
        List<Look> looks = cells.stream().map(Look::of).toList();
        String label = cells.stream()
                .map(String::strip)
                .filter(cell -> !cell.isEmpty())
                .findFirst()
                .orElse("");
        boolean hasValues = looks.stream().anyMatch(Look::isValue);
        boolean spoilsColumn = IntStream.range(0, Math.min(columns.size(), looks.size()))
                .anyMatch(field -> columns.get(field).isValue() && looks.get(field) == Look.WORD);
        boolean isFooter = hasValues ? TOTAL.matcher(label).matches() : spoilsColumn && cells.size() > 1;
        if (isFooter) {
            String text =
                    "the last row, at line " + line + ", looks like a total or a footer (" + ValueText.quote(label)
                            + ") but is read as a row" + (spoilsColumn ? ", which makes a column TEXT" : "")
                            + "; remove it, or leave it out with WHERE";
            file.note(new Note(Note.Kind.FOOTER, line, text));
        }
    }

    /** One for each kind of note, about the first file that has it. */
    static List<String> warnings(List<CsvFile> files) {
        Map<Note.Kind, List<String>> texts = new EnumMap<>(Note.Kind.class);
        for (CsvFile file : files) {
            for (Note note : file.notes()) {
                texts.computeIfAbsent(note.kind(), _ -> new ArrayList<>()).add(file.input.name() + ": " + note.text());
            }
        }
        return texts.values().stream()
                .map(all -> all.getFirst()
                        + (all.size() == 1 ? "" : " (likewise in " + (all.size() - 1) + " more of the files)"))
                .toList();
    }
}
