package dev.locust.parse;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.parse.grammar.LocustParser;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.RuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Recognises, where parsing has failed, SQL that is sound elsewhere but that Locust does not have. */
final class Unsupported {
    static final String KNOWN_STATEMENTS =
            "SELECT, INSERT, UPDATE, DELETE, TRUNCATE, COPY, CREATE, ALTER, DROP, DESCRIBE, SUMMARIZE, SET, SHOW, RESET, CANCEL or EXPLAIN";

    private static final Set<String> STATEMENTS = Set.of(
            "BEGIN",
            "CALL",
            "CHECKPOINT",
            "COMMIT",
            "EXECUTE",
            "GRANT",
            "MERGE",
            "PRAGMA",
            "PREPARE",
            "REVOKE",
            "ROLLBACK",
            "START",
            "USE",
            "VACUUM");
    private static final Set<String> OBJECTS = Set.of(
            "DATABASE",
            "FUNCTION",
            "INDEX",
            "MATERIALIZED",
            "SCHEMA",
            "SEQUENCE",
            "TEMP",
            "TEMPORARY",
            "TRIGGER",
            "TYPE",
            "UNIQUE",
            "VIEW");
    private static final Set<String> CONSTRAINTS = Set.of(
            "CHECK",
            "COLLATE",
            "CONSTRAINT",
            "DEFAULT",
            "FOREIGN",
            "GENERATED",
            "NOT",
            "PRIMARY",
            "REFERENCES",
            "UNIQUE");
    private static final Set<String> JOIN_WORDS =
            Set.of("ASOF", "CROSS", "FULL", "INNER", "LEFT", "NATURAL", "OUTER", "RIGHT");

    /** By the words that start them. The parser may have taken the first for an alias and stopped at the second. */
    private static final Map<String, String> PHRASES = Map.ofEntries(
            Map.entry("UNION", "UNION"),
            Map.entry("INTERSECT", "INTERSECT"),
            Map.entry("EXCEPT", "EXCEPT"),
            Map.entry("OVER", "a window function (OVER)"),
            Map.entry("WINDOW", "WINDOW"),
            Map.entry("QUALIFY", "QUALIFY"),
            Map.entry("RETURNING", "RETURNING"),
            Map.entry("COLLATE", "COLLATE"),
            Map.entry("AT TIME", "AT TIME ZONE"),
            Map.entry("SAMPLE BY", "SAMPLE BY"),
            Map.entry("PARTITION BY", "PARTITION BY"),
            Map.entry("SIMILAR TO", "SIMILAR TO"),
            Map.entry("WITHIN GROUP", "WITHIN GROUP"),
            Map.entry("GROUPING SETS", "GROUPING SETS"),
            Map.entry("DISTINCT ON", "DISTINCT ON"),
            Map.entry("ON CONFLICT", "ON CONFLICT"),
            Map.entry("WITH TIES", "WITH TIES"));

    private final List<Token> tokens;
    private final int stop;
    private final RuleContext rule;

    /** For a parser that stopped at a token, inside a rule. */
    Unsupported(List<Token> tokens, int stop, RuleContext rule) {
        this.tokens = tokens;
        this.stop = stop;
        this.rule = rule;
    }

    @Nullable
    LocustException find() {
        LocustException found = statement();
        found = found != null ? found : modification();
        found = found != null ? found : constraint();
        found = found != null ? found : source();
        return found != null ? found : phrase();
    }

    private @Nullable LocustException statement() {
        String word = word(stop);
        if (word(0).equals("COPY") && (word.equals("STDIN") || word.equals("STDOUT"))) {
            return refuse("COPY with " + word, stop)
                    .withHint("Name the file '/dev/" + word.toLowerCase(Locale.ROOT) + "'.");
        }
        if (stop == 0 && STATEMENTS.contains(word)) {
            return refuse(word, stop).withHint("A statement starts with " + KNOWN_STATEMENTS + ".");
        }
        if (OBJECTS.contains(word)
                && Set.of("CREATE", "REPLACE", "ALTER", "DROP").contains(word(stop - 1))) {
            return refuse(word(0) + " " + word + (word.equals("MATERIALIZED") ? " VIEW" : ""), stop);
        }
        if (word(0).equals("EXPLAIN")
                && stop <= 2
                && Set.of("CREATE", "INSERT", "UPDATE", "DELETE", "TRUNCATE", "ALTER", "DROP", "SET")
                        .contains(word)) {
            return refuse("EXPLAIN " + word, stop).withHint("Only queries can be explained.");
        }
        if (word.equals("WITH")
                && (Set.of("AS", "(").contains(word(stop + 2)) || word(stop + 1).equals("RECURSIVE"))) {
            return refuse("WITH", stop).withHint("Use a subquery in FROM.");
        }
        return null;
    }

    private @Nullable LocustException modification() {
        if (word(stop).equals(".") && word(stop - 1).equals("SYSTEM")) {
            return refuse("changing a system table", stop - 1).withHint("System tables can only be read.");
        }
        return switch (word(0) + " " + word(stop)) {
            case "ALTER ALTER" ->
                refuse("ALTER COLUMN", stop).withHint("Add a column, fill it with UPDATE, and drop the old one.");
            case "ALTER ," -> refuse("more than one change in ALTER TABLE", stop);
            case "TRUNCATE ," -> refuse("more than one table in TRUNCATE", stop);
            case "DELETE USING" -> refuse("DELETE with USING", stop);
            case "UPDATE FROM" -> refuse("UPDATE with FROM", stop);
            default -> null;
        };
    }

    private @Nullable LocustException constraint() {
        if (!Set.of("CREATE", "ALTER").contains(word(0)) || isInside(LocustParser.RULE_query)) {
            return null;
        }
        // A table's constraint looks like a column and its type for up to three tokens.
        for (int at = stop; at >= stop - 3; at--) {
            String word = word(at);
            boolean startsItem = Set.of(",", "(", "ADD").contains(word(at - 1));
            if (CONSTRAINTS.contains(word) && (at == stop || (startsItem && !word.equals("DEFAULT")))) {
                String name = switch (word) {
                    case "PRIMARY", "FOREIGN" -> word + " KEY";
                    case "NOT" -> "NOT NULL";
                    default -> word;
                };
                return refuse(name, at).withHint("Tables have no constraints or defaults. Leave it out.");
            }
        }
        return null;
    }

    private @Nullable LocustException source() {
        int join = stop;
        while (JOIN_WORDS.contains(word(join))) {
            join++;
        }
        if (word(join).equals("JOIN") && followsFrom()) {
            return refuse("JOIN", join);
        }
        if (word(stop).equals(",") && followsFrom()) {
            return refuse("more than one table in FROM", stop);
        }

        // The parser gives up at the bracket when a name before it, such as EXISTS, could also be a column.
        int select = word(stop).equals("(") ? stop + 1 : stop;
        if (word(select).equals("SELECT") && word(select - 1).equals("(")) {
            return refuse("a subquery in an expression", select).withHint("A subquery may stand in FROM.");
        }
        return null;
    }

    private @Nullable LocustException phrase() {
        for (int at = stop; at >= Math.max(0, stop - 1); at--) {
            String feature = PHRASES.getOrDefault(word(at) + " " + word(at + 1), PHRASES.get(word(at)));
            if (feature != null) {
                return refuse(feature, at);
            }
        }
        return null;
    }

    /** Whether the last clause to start before the failure, outside any parentheses, is FROM. */
    private boolean followsFrom() {
        int nesting = 0;
        for (int at = stop - 1; at >= 0 && nesting >= 0; at--) {
            switch (tokens.get(at).getType()) {
                case LocustParser.CLOSE -> nesting++;
                case LocustParser.OPEN -> nesting--;
                case LocustParser.FROM,
                        LocustParser.SELECT,
                        LocustParser.WHERE,
                        LocustParser.BY,
                        LocustParser.HAVING,
                        LocustParser.LIMIT,
                        LocustParser.OFFSET -> {
                    if (nesting == 0) {
                        return word(at).equals("FROM") && at < stop - 1;
                    }
                }
                default -> {}
            }
        }
        return false;
    }

    private boolean isInside(int ruleIndex) {
        for (RuleContext context = rule; context != null; context = context.parent) {
            if (context.getRuleIndex() == ruleIndex) {
                return true;
            }
        }
        return false;
    }

    private String word(int index) {
        return index < 0 || index >= tokens.size() ? "" : Tokens.upperCase(tokens.get(index));
    }

    private LocustException refuse(String feature, int index) {
        return new LocustException(ErrorCode.FEATURE_NOT_SUPPORTED, feature + " is not supported")
                .at(Tokens.position(tokens.get(index)));
    }
}
