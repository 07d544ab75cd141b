package dev.locust.parse;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.parse.grammar.LocustParser;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.RuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Recognises, where parsing has failed, SQL that is sound elsewhere but that Locust does not have. */
final class Unsupported {
    static final String KNOWN_STATEMENTS =
            "SELECT, INSERT, UPDATE, DELETE, TRUNCATE, COPY, CREATE, ALTER, DROP, DESCRIBE, SUMMARIZE, BEGIN, COMMIT, ROLLBACK, SET, SHOW, RESET, CANCEL, SUBSCRIBE, BACKUP, CHECKPOINT or EXPLAIN";

    private static final String NO_USERS = "There are no users or grants. A server has a password, and --read-only.";
    private static final String NO_PREPARE = "Send the statement with its parameters, written $1, $2 and so on.";

    /** With what to do instead. */
    private static final Map<String, String> STATEMENTS = Map.of(
            "ANALYZE",
            "None is needed: the statistics are always current. SUMMARIZE t profiles a table.",
            "CALL",
            "There are no procedures. Call a function with SELECT.",
            "EXECUTE",
            NO_PREPARE,
            "GRANT",
            NO_USERS,
            "MERGE",
            "Use UPDATE or DELETE, and then INSERT, in one transaction.",
            "PRAGMA",
            "DESCRIBE t lists a table's columns, and SHOW ALL the settings.",
            "PREPARE",
            NO_PREPARE,
            "REVOKE",
            NO_USERS,
            "USE",
            Habits.ONE_DATABASE,
            "VACUUM",
            "None is needed: the space of deleted rows is freed in the background.");

    private static final Set<String> OBJECTS = Set.of(
            "DATABASE",
            "FUNCTION",
            "INDEX",
            "SCHEMA",
            "SEQUENCE",
            "TEMP",
            "TEMPORARY",
            "TRIGGER",
            "TYPE",
            "UNIQUE",
            "RECURSIVE");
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
    /** By the words that start them. The parser may have taken the first for an alias and stopped at the second. */
    private static final Map<String, String> PHRASES = Map.ofEntries(
            Map.entry("RETURNING", "RETURNING"),
            Map.entry("PARTITION BY", "PARTITION BY"),
            Map.entry("SIMILAR TO", "SIMILAR TO"),
            Map.entry("BY NAME", "BY NAME"),
            Map.entry("CASCADE", "CASCADE"),
            Map.entry("ON CONFLICT", "ON CONFLICT"),
            Map.entry("WITH TIES", "WITH TIES"),
            Map.entry("WITH ROLLUP", "WITH ROLLUP"),
            Map.entry("TABLESAMPLE", "TABLESAMPLE"),
            Map.entry("USING SAMPLE", "USING SAMPLE"),
            Map.entry("SYMMETRIC", "BETWEEN SYMMETRIC"));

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
        LocustException found = materializedView();
        found = found != null ? found : statement();
        found = found != null ? found : modification();
        found = found != null ? found : constraint();
        found = found != null ? found : source();
        found = found != null ? found : timeSeries();
        found = found != null ? found : expression();
        return found != null ? found : phrase();
    }

    private @Nullable LocustException materializedView() {
        if (word(0).equals("REFRESH")) {
            return new LocustException(ErrorCode.FEATURE_NOT_SUPPORTED, "REFRESH MATERIALIZED VIEW is never needed")
                    .at(Tokens.position(tokens.getFirst()))
                    .withHint("Every commit brings the materialized views up to date.");
        }
        if (word(0).equals("EXPLAIN") && word(1).equals("CREATE") && stop == 2) {
            return refuse("EXPLAIN CREATE", 1).withHint("Only queries and materialized views can be explained.");
        }
        if (word(stop).equals("MATERIALIZED") && Set.of("REPLACE", "ALTER").contains(word(stop - 1))) {
            return refuse((stop == 1 ? "ALTER" : "CREATE OR REPLACE") + " MATERIALIZED VIEW", stop)
                    .withHint("Use DROP MATERIALIZED VIEW, and create it again.");
        }
        int with = word(stop).equals("WITH") ? stop : stop - 1;
        if (word(1).equals("MATERIALIZED")
                && word(with).equals("WITH")
                && Set.of("NO", "DATA").contains(word(with + 1))) {
            return refuse("WITH [NO] DATA", with)
                    .withHint("Leave it out. A materialized view always holds its query's result.");
        }
        return null;
    }

    private @Nullable LocustException statement() {
        String word = word(stop);
        if (stop == 0 && STATEMENTS.containsKey(word)) {
            return refuse(word, stop).withHint(STATEMENTS.get(word));
        }
        if (OBJECTS.contains(word)
                && Set.of("CREATE", "REPLACE", "ALTER", "DROP").contains(word(stop - 1))) {
            return refuse(word(0) + " " + word, stop)
                    .withHint(
                            switch (word) {
                                case "INDEX" ->
                                    "None is needed. To speed up filters, give CREATE TABLE an ORDER BY or a PARTITION BY.";
                                case "TEMP", "TEMPORARY" -> "Leave it out, and DROP it when you are done.";
                                case "DATABASE", "SCHEMA" -> Habits.ONE_DATABASE;
                                default -> null;
                            });
        }
        if (word(0).equals("EXPLAIN")
                && stop <= 2
                && Set.of("CREATE", "INSERT", "UPDATE", "DELETE", "TRUNCATE", "ALTER", "DROP", "SET")
                        .contains(word)) {
            return refuse("EXPLAIN " + word, stop).withHint("Only queries and materialized views can be explained.");
        }
        if (word(0).equals("WITH")
                && word(stop - 1).equals(")")
                && Set.of("INSERT", "UPDATE", "DELETE").contains(word)) {
            return refuse("WITH before " + word, stop)
                    .withHint("Put WITH at the start of the query or subquery that needs it.");
        }
        int clause = word(stop).equals("BY") ? stop - 1 : stop;
        if (word(0).equals("CREATE")
                && word(clause).equals("PARTITION")
                && word(clause + 1).equals("BY")
                && !isInside(LocustParser.RULE_window)) {
            return refuse("PARTITION BY in this place", clause)
                    .withHint("It follows the columns of a new table, or comes before the AS of its query.");
        }
        if (word(0).equals("ALTER") && stop == 1 && word.equals("VIEW")) {
            return refuse("ALTER VIEW", stop).withHint("Use CREATE OR REPLACE VIEW.");
        }
        return null;
    }

    private @Nullable LocustException modification() {
        return switch (word(0) + " " + word(stop)) {
            case "ALTER ALTER" -> refuse("ALTER COLUMN", stop).withHint(Habits.NO_ALTER_COLUMN);
            case "ALTER ," -> refuse("more than one change in ALTER TABLE", stop);
            case "TRUNCATE ," -> refuse("more than one table in TRUNCATE", stop);
            case "DELETE USING" ->
                refuse("DELETE with USING", stop).withHint("Use WHERE key IN (SELECT ...), or WHERE EXISTS.");
            case "UPDATE FROM" ->
                refuse("UPDATE with FROM", stop)
                        .withHint(
                                "Use a subquery, as in SET x = (SELECT u.x FROM u WHERE u.id = t.id), with WHERE EXISTS.");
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

    /** The parser takes these words for names, and may get some way past them. */
    private @Nullable LocustException source() {
        for (int at = 1; at < stop; at++) {
            if (word(at).equals("RECURSIVE") && word(at - 1).equals("WITH") && at + 1 == stop) {
                return refuse("WITH RECURSIVE", at)
                        .withHint("For a sequence use generate_series, and for a tree a join for each level.");
            } else if (word(at).equals("LATERAL")
                    && Set.of(",", "JOIN", "FROM").contains(word(at - 1))
                    && stop - at < 8) {
                return refuse("LATERAL", at).withHint("Use a join, or a subquery in the select list.");
            }
        }
        return null;
    }

    private @Nullable LocustException timeSeries() {
        boolean endsWindowJoin =
                Set.of("PRECEDING", "FOLLOWING", "ROW", "PREVAILING").contains(word(stop - 1))
                        && !isInside(LocustParser.RULE_window);
        if (endsWindowJoin
                && Set.of("JOIN", "LEFT", "INNER", "RIGHT", "FULL", "CROSS", "ASOF", ",")
                        .contains(word(stop))) {
            return refuse("another kind of join after a WINDOW JOIN", stop)
                    .withHint("Put it first, or join the result in an outer query.");
        }
        int sample = word(stop).equals("SAMPLE") ? stop : stop - 1;
        if (word(sample).equals("SAMPLE") && word(sample + 1).equals("BY")) {
            return refuse("SAMPLE BY", sample).withHint("Group by time_bucket(INTERVAL '1 minute', ts).");
        } else if (word(stop - 1).equals("LATEST") && Set.of("ON", "BY").contains(word(stop))) {
            return refuse("LATEST " + word(stop), stop - 1)
                    .withHint("Use SELECT DISTINCT ON (sym) * ... ORDER BY sym, ts DESC.");
        }
        if (word(stop).equals("TABLE")
                && word(stop + 1).equals("(")
                && Set.of("HOP", "TUMBLE").contains(word(stop + 2))) {
            return refuse("TABLE(...) around " + word(stop + 2), stop).withHint("Leave it out.");
        }
        for (int at = stop - 2; at < stop && !isInside(LocustParser.RULE_relation); at++) {
            if (Set.of("HOP", "TUMBLE").contains(word(at)) && word(at + 1).equals("(")) {
                return refuse(word(at) + " in an expression", at)
                        .withHint("Use it in FROM, and group by its column window_start.");
            }
        }
        return null;
    }

    private @Nullable LocustException expression() {
        String word = word(stop);
        if (word(stop - 1).equals("*") && Set.of("EXCLUDE", "REPLACE", "RENAME").contains(word)) {
            return refuse("* " + word, stop).withHint("List the columns.");
        }
        boolean isQuantified =
                word(stop - 1).equals("(") && Set.of("ANY", "SOME", "ALL").contains(word(stop - 2));
        return isQuantified && word.equals("[")
                ? refuse("an array", stop).withHint("Write ARRAY before it, or use IN (a, b).")
                : null;
    }

    private @Nullable LocustException phrase() {
        for (int at = stop; at >= Math.max(0, stop - 1); at--) {
            String feature = PHRASES.getOrDefault(word(at) + " " + word(at + 1), PHRASES.get(word(at)));
            if (feature != null
                    && !isInside(LocustParser.RULE_window)
                    && !word(at - 1).equals("SORT")) {
                return refuse(feature, at).withHint(insteadOf(feature));
            }
        }
        return null;
    }

    private static @Nullable String insteadOf(String feature) {
        return switch (feature) {
            case "RETURNING" -> "Read the rows with a SELECT in the same transaction.";
            case "SIMILAR TO" -> Habits.REGULAR_EXPRESSION;
            case "BY NAME" -> "List the columns in the same order on both sides.";
            case "ON CONFLICT" -> Habits.NO_KEYS;
            case "WITH TIES" -> "Use QUALIFY rank() OVER (ORDER BY key) <= 10.";
            case "WITH ROLLUP" -> "Write GROUP BY ROLLUP (a, b).";
            case "TABLESAMPLE", "USING SAMPLE" -> "For every hundredth row, use WHERE rowid % 100 = 0.";
            case "BETWEEN SYMMETRIC" -> "Use BETWEEN least(a, b) AND greatest(a, b).";
            default -> null;
        };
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
