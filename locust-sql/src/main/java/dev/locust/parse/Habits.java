package dev.locust.parse;

import dev.locust.parse.grammar.LocustParser;
import java.util.List;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Knows the habits that people bring from other databases, by the words around the place where parsing failed. */
final class Habits {
    static final String COMMANDS = "The shell's commands start with a colon, as in :tables. :help lists them.";
    static final String PARAMETERS = "Parameters are written $1, $2 and so on.";
    static final String LENGTH_OF_TIME = "A length of time is written like INTERVAL '5 seconds'.";
    static final String NO_ALTER_COLUMN = "Add a column, fill it with UPDATE, and drop the old one.";
    static final String NO_KEYS = "Tables have no keys, so no row conflicts. To replace rows, DELETE them first.";
    static final String ONE_DATABASE = "There is one database, with one schema for your tables.";
    static final String REGULAR_EXPRESSION = "A regular expression is matched with text ~ 'pattern'.";

    private static final int TOKENS_BEFORE = 6;
    private static final int TOKENS_AFTER = 2;

    /** The pattern is matched against {@link #surroundings}, and covers whole words. */
    private record Habit(Pattern pattern, String hint) {
        Habit(String pattern, String hint) {
            this(Pattern.compile(" (?:" + pattern + ") "), hint);
        }
    }

    private static final List<Habit> HABITS = List.of(
            new Habit("; @(\\.|HELP)", COMMANDS),
            new Habit(
                    "@: (EXPLAIN|SHOW|TABLES|SCHEMA|LOAD|HELP|QUIT)", "End the statement before it with a semicolon."),
            new Habit("; SHOW (COLUMNS|FULL|@CREATE)", "DESCRIBE t lists a table's columns."),
            new Habit("; @LOAD", "Use CREATE TABLE t AS SELECT * FROM 'file', or COPY t FROM 'file'."),
            new Habit("; @TABLE", "Write SELECT * FROM t, or just FROM t."),
            new Habit(
                    "@?FOR @?(UPDATE|SHARE)",
                    "Leave it out. Nothing is locked, and a conflicting COMMIT fails instead."),
            new Habit("DEFAULT @VALUES|@DEFAULT VALUES", "Columns have no defaults. Write VALUES (NULL)."),
            new Habit("; @PIVOT", "Write a column for each value, as in sum(x) FILTER (WHERE k = 'a')."),
            new Habit("; @\\w+ \\. SQL", "Run a script's file with locust -f FILE."),
            new Habit("; @(\\{|(Q|QUERY|SQL) =)", "Send the statement itself, not JSON or a form."),
            new Habit("(SELECT|DISTINCT) TOP (@0|\\( 0 \\))", "For TOP 10, end the query with LIMIT 10."),
            new Habit("LIMIT 0 @,", "For LIMIT 20, 10, write LIMIT 10 OFFSET 20."),
            new Habit("@INTO \\w+ FROM|CREATE TABLE \\w+ @SELECT", "Write CREATE TABLE name AS SELECT ..."),
            new Habit("COUNT \\* @FROM", "Write count(*)."),
            new Habit(
                    ", @DISTINCT (?!FROM |AS )(\\w+|\\()",
                    "DISTINCT comes right after SELECT, and covers all columns."),
            new Habit("AS @''", "A name takes \"double quotes\". Single quotes make a string."),
            new Habit(
                    "(?<!DISTINCT )(FROM|JOIN) (@[./~]|\\w+ (@[/-]|\\. \\w+ @\\.))",
                    "A file's name goes in single quotes."),
            new Habit("@OUTER JOIN", "Write LEFT, RIGHT or FULL before OUTER JOIN."),
            new Habit(
                    "CROSS @APPLY|@OUTER APPLY",
                    "APPLY is not supported. Use a join, or a subquery in the select list."),
            new Habit("@?MINUS @?SELECT", "MINUS is written EXCEPT."),
            new Habit("@?(GROUP|ORDER)BY", "GROUP BY and ORDER BY are two words each."),
            new Habit("@?SORT @?BY", "Sorting is written ORDER BY."),
            new Habit("@(ASC|DESC)ENDING", "The directions are ASC and DESC."),
            new Habit("IN @(\\[|''|0)", "The list goes in parentheses: IN (1, 2)."),
            new Habit("NOT @NULL", "Write IS NOT NULL."),
            new Habit("ISNULL \\( @\\S+", "Use coalesce(x, other), or x IS NULL."),
            new Habit("@(REGEXP|RLIKE)|(REGEXP|RLIKE) @''", REGULAR_EXPRESSION),
            new Habit("DIV @\\w+|/ @/", "Use /, which gives a whole number for two integers."),
            new Habit("\\* @\\* \\w+", "A power is written a ^ b."),
            new Habit("- @>", "There are no JSON operators. A file's nested keys become columns, such as a.b."),
            new Habit("[=<>(,] @: \\w+", PARAMETERS),
            new Habit("INTERVAL 0 @\\S+", LENGTH_OF_TIME),
            new Habit("INSERT @(OR|IGNORE)", NO_KEYS),
            new Habit("TABLE \\w+ @MODIFY", "A column's type cannot be altered. " + NO_ALTER_COLUMN),
            new Habit("@AUTO_?INCREMENT", "Leave it out. The hidden column rowid numbers every table's rows."),
            new Habit("\\) @ENGINE", "Leave it out. Storage is chosen from the values."),
            new Habit("@\\[ ]", "No column holds an array. Use TEXT, or a row for each element."));

    private Habits() {}

    static @Nullable String hintAt(List<Token> tokens, int stop) {
        String surroundings = surroundings(tokens, stop);
        return HABITS.stream()
                .filter(habit -> habit.pattern.matcher(surroundings).find())
                .map(Habit::hint)
                .findFirst()
                .orElse(null);
    }

    /**
     * The tokens in upper case, between spaces. {@code @} marks the one that failed, and {@code ;} either end of the
     * statement. Every number is {@code 0}, every string {@code ''} and every quoted name {@code _}.
     */
    private static String surroundings(List<Token> tokens, int stop) {
        StringBuilder text = new StringBuilder(stop <= TOKENS_BEFORE ? " ; " : " ");
        for (int at = Math.max(0, stop - TOKENS_BEFORE); at <= Math.min(tokens.size() - 1, stop + TOKENS_AFTER); at++) {
            text.append(at == stop ? "@" : "").append(shapeOf(tokens.get(at))).append(' ');
        }
        return text.toString();
    }

    private static String shapeOf(Token token) {
        return switch (token.getType()) {
            case Token.EOF -> ";";
            case LocustParser.NUMBER -> "0";
            case LocustParser.STRING -> "''";
            case LocustParser.QUOTED_IDENTIFIER -> "_";
            default -> Tokens.upperCase(token);
        };
    }
}
