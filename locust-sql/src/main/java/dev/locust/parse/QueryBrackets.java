package dev.locust.parse;

import dev.locust.parse.grammar.LocustParser;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.WritableToken;

/**
 * Finds the parentheses that hold a query, and makes them OPEN_QUERY tokens. Those that only hold another such pair, as
 * the outer ones of {@code ((SELECT 1))}, stay as they are: they may as well belong to a call or a row.
 */
final class QueryBrackets {
    private static final Set<Integer> QUERY_STARTS = Set.of(LocustParser.SELECT, LocustParser.WITH, LocustParser.FROM);
    private static final Set<Integer> QUERY_CONTINUATIONS = Set.of(
            LocustParser.UNION,
            LocustParser.INTERSECT,
            LocustParser.EXCEPT,
            LocustParser.ORDER,
            LocustParser.LIMIT,
            LocustParser.OFFSET,
            LocustParser.FETCH);

    private static final Set<Integer> FUNCTION_NAMES =
            Set.of(LocustParser.IDENTIFIER, LocustParser.TRIM, LocustParser.FIRST, LocustParser.LAST);

    private QueryBrackets() {}

    /** The last token is EOF. */
    static void mark(List<Token> tokens) {
        Deque<Integer> open = new ArrayDeque<>();
        BitSet holdsQuery = new BitSet();
        for (int at = 0; at < tokens.size() - 1; at++) {
            int type = tokens.get(at).getType();
            int next = tokens.get(at + 1).getType();
            if (type == LocustParser.OPEN) {
                open.push(at);
                if (QUERY_STARTS.contains(next)
                        || (next == LocustParser.VALUES && tokens.get(at + 2).getType() == LocustParser.OPEN)) {
                    holdsQuery.set(at);
                    retype(tokens, at);
                }
            } else if (type == LocustParser.CLOSE && !open.isEmpty()) {
                int start = open.pop();
                if (holdsQuery.get(start) && !open.isEmpty() && open.getFirst() == start - 1) {
                    boolean continues = QUERY_CONTINUATIONS.contains(next);
                    holdsQuery.set(start - 1, continues || next == LocustParser.CLOSE);
                    if (continues) {
                        retype(tokens, start - 1);
                    }
                }
            }
        }
    }

    private static void retype(List<Token> tokens, int at) {
        int before = at == 0 ? Token.INVALID_TYPE : tokens.get(at - 1).getType();
        boolean isCall =
                FUNCTION_NAMES.contains(before) && (at < 2 || tokens.get(at - 2).getType() != LocustParser.FETCH);
        if (!isCall) {
            ((WritableToken) tokens.get(at)).setType(LocustParser.OPEN_QUERY);
        }
    }
}
