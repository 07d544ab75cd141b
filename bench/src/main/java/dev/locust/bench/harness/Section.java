package dev.locust.bench.harness;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One table of a report. A cell is a String, a Double or a {@link Query}; the first row shows which in each column. */
public record Section(String title, List<String> headings, List<List<Object>> rows) {
    String toMarkdown() {
        StringBuilder out = new StringBuilder("### " + title + "\n\n").append(line(headings));
        out.append(line(rows.getFirst().stream()
                .map(cell -> cell instanceof Double ? "--:" : "---")
                .toList()));
        rows.forEach(
                row -> out.append(line(row.stream().map(Section::markdownCell).toList())));
        return out.toString();
    }

    private static String line(List<String> cells) {
        return cells.stream().collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    private static String markdownCell(Object cell) {
        return switch (cell) {
            case Double number -> figure(number);
            case Query query when !query.title().isEmpty() -> query.title();
            case Query query -> "`" + query.sql().replace("|", "\\|") + "`";
            default -> cell.toString();
        };
    }

    /** About three significant digits. */
    static String figure(double number) {
        return String.format(Locale.ROOT, number >= 100 ? "%,.0f" : number >= 10 ? "%.1f" : "%.2f", number);
    }

    String toJson() {
        return rows.stream()
                .map(this::jsonRow)
                .collect(Collectors.joining(
                        ",\n    ", "  {\"title\": " + jsonText(title) + ", \"rows\": [\n    ", "]}"));
    }

    private String jsonRow(List<Object> row) {
        return IntStream.range(0, row.size())
                .filter(column -> !"".equals(row.get(column)))
                .mapToObj(column -> jsonText(headings.get(column)) + ": " + jsonCell(row.get(column)))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    private static String jsonCell(Object cell) {
        return switch (cell) {
            case Double number -> number.toString();
            case Query query -> jsonText(query.sql());
            default -> jsonText(cell.toString());
        };
    }

    static String jsonText(String text) {
        return text.chars()
                .mapToObj(
                        c -> c == '"' || c == '\\' ? "\\" + (char) c : c < ' ' ? "\\u%04x".formatted(c) : "" + (char) c)
                .collect(Collectors.joining("", "\"", "\""));
    }
}
