package dev.locust.shell;

import dev.locust.api.StatementSplitter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells the editor when Enter runs the input, and which word the cursor is in. */
final class InputParser implements Parser {
    private static final Pattern LOAD_ARGUMENT = Pattern.compile("(?i)\\s*:load\\s+['\"]?");

    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
        if (context == ParseContext.ACCEPT_LINE || context == ParseContext.SECONDARY_PROMPT) {
            List<Token> tokens = Token.scan(line);
            boolean isOpen = !tokens.isEmpty() && tokens.getLast().isOpen();
            boolean endsInEmptyLine = line.substring(line.lastIndexOf('\n') + 1).isBlank();
            if (!StatementSplitter.isComplete(withBareCommand(line)) && (isOpen || !endsInEmptyLine)) {
                String opening =
                        isOpen ? tokens.getLast().text().substring(0, 1).replace('/', '*') : "";
                throw new EOFError(-1, -1, "the statement goes on", opening);
            }
        }
        return new Word(line, wordStart(line.substring(0, cursor)), cursor);
    }

    /** Backslashes mean nothing in SQL. */
    @Override
    public boolean isEscapeChar(char c) {
        return false;
    }

    /** The input, or the command that it means if it is one of the words that people try in any shell. */
    static String withBareCommand(String input) {
        return switch (input.strip().toLowerCase(Locale.ROOT)) {
            case "help", "help;", "\\?" -> Command.HELP.spelling();
            case "quit", "quit;", "exit", "exit;", "\\q", ":q", ":exit" -> Command.QUIT.spelling();
            default -> input;
        };
    }

    private static int wordStart(String beforeCursor) {
        Matcher load = LOAD_ARGUMENT.matcher(beforeCursor);
        if (load.lookingAt()) {
            return load.end();
        }
        List<Token> tokens = Token.scan(beforeCursor);
        if (tokens.isEmpty()) {
            return 0;
        }
        Token last = tokens.getLast();
        return switch (last.kind()) {
            case COMMAND, WORD, NUMBER, QUOTED_NAME -> last.start();
            case STRING -> last.isOpen() ? last.start() + 1 : last.end();
            case COMMENT, SPACE, SYMBOL -> last.end();
        };
    }

    /** The text from {@code start} to the cursor, which a completion replaces just as it is. */
    private record Word(String line, int start, int cursor) implements CompletingParsedLine {
        @Override
        public String word() {
            return line.substring(start, cursor);
        }

        @Override
        public int wordCursor() {
            return cursor - start;
        }

        @Override
        public int wordIndex() {
            return 0;
        }

        @Override
        public List<String> words() {
            return List.of(word());
        }

        @Override
        public CharSequence escape(CharSequence candidate, boolean complete) {
            return candidate;
        }

        @Override
        public int rawWordCursor() {
            return wordCursor();
        }

        @Override
        public int rawWordLength() {
            return wordCursor();
        }
    }
}
