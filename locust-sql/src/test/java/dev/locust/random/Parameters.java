package dev.locust.random;

import dev.locust.api.SqlType;
import dev.locust.api.TypedText;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns literals of Locust's spelling of a query into parameters. DuckDB keeps the literals. */
final class Parameters {
    /** The spellings of {@link Term#literal}, and counts. A string after a keyword such as INTERVAL is matched, and stays. */
    private static final Pattern LITERAL =
            Pattern.compile("CAST\\('(?<cast>[^']*)' AS (?<type>DOUBLE|DATE|TIMESTAMP|TIMESTAMP_NS|INTERVAL)\\)"
                    + "|(?:INTERVAL |TIMESTAMP |DATE |ESCAPE |\\bE)'[^']*'"
                    + "|'(?<text>(?:[^']|'')*)'"
                    + "|(?<=\\()(?<!\\w\\(|ON \\()(?<number>-?\\d+(?:\\.\\d+)?)(?=\\))"
                    + "|(?<=LIMIT |OFFSET )(?<count>\\d+)"
                    + "|\\b(?<truth>true|false)\\b");

    private Parameters() {}

    /** Equal literals fare alike, so that a select item still matches its key in GROUP BY. */
    static Query bind(Query query, Dice dice) {
        List<Object> values = new ArrayList<>();
        Map<String, String> replacements = new HashMap<>();
        String sql = LITERAL.matcher(query.sql().locust())
                .replaceAll(match -> Matcher.quoteReplacement(replacements.computeIfAbsent(match.group(), literal -> {
                    Object value = valueOf(match);
                    if (value == null || dice.oneIn(4)) {
                        return literal;
                    }
                    values.add(value);
                    return "$" + values.size();
                })));
        return new Query(
                new Sql(sql, query.sql().duck()),
                query.columns(),
                query.exactColumns(),
                query.isOrdered(),
                query.mayOverflow(),
                values);
    }

    private static Object valueOf(MatchResult literal) {
        if (literal.group("cast") != null) {
            String text = literal.group("cast");
            return switch (Kind.valueOf(literal.group("type"))) {
                case DOUBLE -> Double.valueOf(text);
                case DATE -> LocalDate.parse(text);
                case TIMESTAMP -> LocalDateTime.parse(text.replace(' ', 'T'));
                case TIMESTAMP_NS -> // Only its nanoseconds make a parameter a TIMESTAMP(9).
                    LocalDateTime.parse(text).get(ChronoField.NANO_OF_SECOND) % 1000 == 0
                            ? null
                            : LocalDateTime.parse(text);
                default -> new TypedText(SqlType.INTERVAL, text);
            };
        }
        if (literal.group("number") != null) {
            BigDecimal number = new BigDecimal(literal.group("number"));
            return number.scale() == 0 && number.toBigInteger().bitLength() < Long.SIZE
                    ? (Object) number.longValue()
                    : number;
        }
        if (literal.group("count") != null) {
            return Integer.valueOf(literal.group("count"));
        }
        if (literal.group("truth") != null) {
            return Boolean.valueOf(literal.group("truth"));
        }
        String text = literal.group("text");
        return text == null ? null : text.replace("''", "'");
    }
}
