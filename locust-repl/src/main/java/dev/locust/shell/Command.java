package dev.locust.shell;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.error.Position;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.jline.utils.Levenshtein;

/** The commands that start with a colon. */
enum Command {
    AST("SQL", "Show the syntax tree"),
    EXPLAIN("SQL", "Show the plan, and how each kind of partition runs it"),
    SHOW("SQL", "Run a query, and show each operator's output, rows and time"),
    TABLES("", "List the tables"),
    SCHEMA("TABLE", "List a table's columns and types"),
    MEMORY("[TABLE]", "Show each column's encodings, bytes and bits per value"),
    WATCH("VIEW", "Show a materialized view as a live table, until q or Ctrl-C"),
    LOAD("FILE [AS TABLE]", "Load CSV, JSON or Parquet; options such as header=false may follow"),
    FORMAT("[FORMAT]", "Write results as table, csv, tsv, json, jsonl or markdown"),
    ROWS("[N|all]", "Set how many rows a table shows"),
    CHART("", "Draw the last result as bars, or as a line over time"),
    HELP("", "Show this help"),
    QUIT("", "Leave");

    private static final int MAX_TYPING_MISTAKES = 2;

    /** A command as it was typed: its first word, and the rest. */
    record Call(String word, String argument) {
        static Call of(String text) {
            int end = 0;
            while (end < text.length() && !Character.isWhitespace(text.charAt(end))) {
                end++;
            }
            return new Call(text.substring(0, end), text.substring(end).strip());
        }

        Optional<Command> find() {
            return Arrays.stream(values())
                    .filter(command -> command.spelling().equalsIgnoreCase(word))
                    .findFirst();
        }

        Command command() {
            return find().orElseThrow(() -> new LocustException(ErrorCode.SYNTAX_ERROR, "there is no command " + word)
                    .at(new Position(1, 1, word.codePointCount(0, word.length())))
                    .withHint(nearest()
                            .map(command -> "Did you mean " + command.spelling() + "?")
                            .orElse(":help lists the commands.")));
        }

        private Optional<Command> nearest() {
            if (word.equalsIgnoreCase(":exit")) {
                return Optional.of(QUIT);
            }
            return Arrays.stream(values())
                    .filter(command -> distance(command) <= MAX_TYPING_MISTAKES)
                    .min(Comparator.comparingInt(this::distance));
        }

        private int distance(Command command) {
            String typed = word.toLowerCase(Locale.ROOT);
            if (typed.length() < 2 || typed.length() > command.spelling().length() + MAX_TYPING_MISTAKES) {
                return Integer.MAX_VALUE;
            }
            return command.spelling().startsWith(typed) ? 0 : Levenshtein.distance(typed, command.spelling());
        }
    }

    private final String parameters;
    private final String description;

    Command(String parameters, String description) {
        this.parameters = parameters;
        this.description = description;
    }

    static boolean isCommand(String statement) {
        return statement.startsWith(":");
    }

    String spelling() {
        return ":" + name().toLowerCase(Locale.ROOT);
    }

    String usage() {
        return (spelling() + " " + parameters).strip();
    }

    String description() {
        return description;
    }

    boolean takesArgument() {
        return !parameters.isEmpty();
    }

    LocustException misuse(String problem) {
        return new LocustException(ErrorCode.SYNTAX_ERROR, spelling() + " " + problem).withHint("Usage: " + usage());
    }
}
