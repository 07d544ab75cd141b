package dev.locust.postgres;

import dev.locust.api.StatementSplitter;
import dev.locust.error.LocustException;
import dev.locust.error.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One statement of a query.
 *
 * @param offset the code points of the query before it
 * @param keyword its first word in upper case, or nothing
 */
record Command(String sql, int offset, String keyword) {
    private static final Pattern KEYWORD = Pattern.compile("[A-Za-z]*+");

    /** The statements of a query, without the empty ones. */
    static List<Command> split(String query) {
        StatementSplitter splitter = new StatementSplitter();
        splitter.feed(query);
        splitter.finish();
        List<Command> commands = new ArrayList<>();
        Lines lines = new Lines(query);
        for (StatementSplitter.Statement next = splitter.next(); next != null; next = splitter.next()) {
            Matcher word = KEYWORD.matcher(next.text());
            String keyword = word.lookingAt() ? word.group().toUpperCase(Locale.ROOT) : "";
            commands.add(new Command(next.text(), lines.startOf(next.line()) + next.column() - 1, keyword));
        }
        return commands;
    }

    /** Where an error of this statement is in the query, counted from 1; or 0 if it has no place. */
    int positionOf(LocustException error) {
        Position place = error.position();
        return place == null ? 0 : offset + new Lines(sql).startOf(place.line()) + place.column();
    }

    boolean beginsTransaction() {
        return keyword.equals("BEGIN") || keyword.equals("START");
    }

    boolean endsTransaction() {
        return keyword.equals("COMMIT")
                || keyword.equals("END")
                || keyword.equals("ROLLBACK")
                || keyword.equals("ABORT");
    }

    /** Walks forward through a text, line by line. */
    private static final class Lines {
        private final String text;
        private int line = 1;
        private int at;
        private int codePoints;

        Lines(String text) {
            this.text = text;
        }

        int startOf(int wanted) {
            while (line < wanted && at < text.length()) {
                char next = text.charAt(at++);
                codePoints += Character.isLowSurrogate(next) ? 0 : 1;
                line += next == '\n' || (next == '\r' && !text.startsWith("\n", at)) ? 1 : 0;
            }
            return codePoints;
        }
    }
}
