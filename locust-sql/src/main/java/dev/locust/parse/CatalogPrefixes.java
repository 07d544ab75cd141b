package dev.locust.parse;

import dev.locust.parse.grammar.LocustParser;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.Token;

/**
 * Removes the schema that PostgreSQL's clients put before built-in functions, types, collations and operators. There is
 * only one of each name, and the grammar needs less lookahead without it.
 */
final class CatalogPrefixes {
    private static final Set<Integer> BEFORE_TYPES =
            Set.of(LocustParser.DOUBLE_COLON, LocustParser.AS, LocustParser.COLLATE);

    /** After these, a name before a parenthesis is that of a table. */
    private static final Set<Integer> BEFORE_TABLES = Set.of(
            LocustParser.TABLE,
            LocustParser.INTO,
            LocustParser.VIEW,
            LocustParser.EXISTS,
            LocustParser.COPY,
            LocustParser.DOT);

    /** OPERATOR() gives any operator one precedence, which is near enough to their own only for these. */
    private static final Set<Integer> OPERATORS = Set.of(
            LocustParser.MATCH,
            LocustParser.NOT_MATCH,
            LocustParser.EQUAL,
            LocustParser.NOT_EQUAL,
            LocustParser.LESS,
            LocustParser.LESS_OR_EQUAL,
            LocustParser.GREATER,
            LocustParser.GREATER_OR_EQUAL);

    private CatalogPrefixes() {}

    /** Looks at the end of the tokens that have been read so far. */
    static void dropLast(List<Token> tokens) {
        int end = tokens.size();
        int last = type(tokens, end - 1);
        if (last == LocustParser.DOT && isPrefix(tokens, end - 2) && BEFORE_TYPES.contains(type(tokens, end - 3))) {
            tokens.subList(end - 2, end).clear();
        } else if (last == LocustParser.OPEN
                && isPrefix(tokens, end - 4)
                && !BEFORE_TABLES.contains(type(tokens, end - 5))) {
            tokens.subList(end - 4, end - 2).clear();
        } else if (last == LocustParser.CLOSE
                && isPrefix(tokens, end - 4)
                && OPERATORS.contains(type(tokens, end - 2))
                && type(tokens, end - 5) == LocustParser.OPEN
                && isWord(tokens, end - 6, "operator")) {
            tokens.removeLast();
            tokens.subList(end - 6, end - 2).clear();
        }
    }

    private static boolean isPrefix(List<Token> tokens, int at) {
        return type(tokens, at + 1) == LocustParser.DOT
                && (isWord(tokens, at, "pg_catalog") || isWord(tokens, at, "information_schema"));
    }

    private static boolean isWord(List<Token> tokens, int at, String word) {
        int type = type(tokens, at);
        return (type == LocustParser.IDENTIFIER || type == LocustParser.QUOTED_IDENTIFIER)
                && Tokens.unquoted(tokens.get(at)).equalsIgnoreCase(word);
    }

    private static int type(List<Token> tokens, int at) {
        return at < 0 ? Token.INVALID_TYPE : tokens.get(at).getType();
    }
}
