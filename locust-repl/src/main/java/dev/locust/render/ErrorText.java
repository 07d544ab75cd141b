package dev.locust.render;

import dev.locust.api.StatementSplitter.Statement;
import dev.locust.error.LocustException;
import dev.locust.error.Position;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Spells out an error: its cause, the place in the statement under carets, and the hint. */
public final class ErrorText {
    private static final String INDENT = "  ";

    /** Off a terminal too, a statement of a megabyte on one line is not repeated in full. */
    private static final int MAX_EXCERPT_WIDTH = 160;

    private ErrorText() {}

    /** The lines to print. The place is counted within the script that the statement came from. */
    public static List<String> of(LocustException error, @Nullable Statement statement, Screen screen) {
        List<String> message = error.getMessage().lines().map(Escapes::visible).toList();
        String headline = screen.alarming("Error:") + " " + (message.isEmpty() ? error.code() : message.getFirst());
        List<String> details = new ArrayList<>(message.stream().skip(1).toList());
        Position position = error.position();
        if (position != null && statement != null) {
            int line = statement.line() + position.line() - 1;
            int column = position.line() == 1 ? statement.column() + position.column() - 1 : position.column();
            headline += " (line " + line + ", column " + column + ")";
            statement
                    .text()
                    .lines()
                    .skip(position.line() - 1)
                    .findFirst()
                    .ifPresent(source -> details.addAll(excerpt(source, position, screen)));
        }
        String hint = error.hint();
        if (hint != null) {
            hint.lines().map(Escapes::visible).forEach(details::add);
        }
        List<String> lines = new ArrayList<>(List.of(headline));
        details.forEach(detail -> lines.add(INDENT + detail));
        return lines;
    }

    /** The source line, or a window on it around the place, and the carets. */
    private static List<String> excerpt(String source, Position position, Screen screen) {
        int room = Math.min(MAX_EXCERPT_WIDTH, screen.width() - INDENT.length() - 1);
        int start = advance(source, 0, position.column() - 1);
        int end = advance(source, start, position.length());
        String before = printable(source.substring(0, start));
        String place = Width.cut(printable(source.substring(start, end)), room * 2 / 3);
        String after = printable(source.substring(end));

        int roomAround = room - Width.of(place);
        before = cutFromLeft(before, Math.max(roomAround / 2, roomAround - Width.of(after)));
        after = Width.cut(after, roomAround - Width.of(before));
        String carets = "^".repeat(Math.max(1, Width.of(place)));
        return List.of(before + place + after, " ".repeat(Width.of(before)) + screen.alarming(carets));
    }

    private static int advance(String text, int from, int codePoints) {
        return text.offsetByCodePoints(from, Math.clamp(codePoints, 0, text.codePointCount(from, text.length())));
    }

    private static String printable(String text) {
        return Escapes.visible(text.replace('\t', ' '));
    }

    private static String cutFromLeft(String text, int cells) {
        return reversed(Width.cut(reversed(text), cells));
    }

    private static String reversed(String text) {
        return new StringBuilder(text).reverse().toString();
    }
}
