package dev.locust.parse;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.parse.grammar.LocustParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.NoViableAltException;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.jspecify.annotations.Nullable;

/** Puts a parser's failure into plain words. A mend is suggested only if the mended statement parses further. */
final class SyntaxErrors {
    /** Trying a mend parses the statement again, which is not worth it for generated text. */
    private static final int MAX_TOKENS_TO_MEND = 20_000;

    private static final Set<Integer> LIST_ENDS = Set.of(
            Token.EOF,
            LocustParser.SEMICOLON,
            LocustParser.CLOSE,
            LocustParser.FROM,
            LocustParser.WHERE,
            LocustParser.HAVING,
            LocustParser.LIMIT);

    private static final Set<Integer> CLAUSE_STARTS = Set.of(
            LocustParser.WHERE,
            LocustParser.GROUP,
            LocustParser.HAVING,
            LocustParser.WINDOW,
            LocustParser.QUALIFY,
            LocustParser.ORDER);

    private static final Set<Integer> NEED_SELECT = Set.of(
            LocustParser.SELECT, LocustParser.GROUP, LocustParser.HAVING, LocustParser.WINDOW, LocustParser.QUALIFY);

    /** Reserved words that the parser accepts where a name was meant, so that it fails only at the next token. */
    private static final Set<Integer> EXPRESSION_STARTS =
            Set.of(LocustParser.CASE, LocustParser.CAST, LocustParser.ALL, LocustParser.DISTINCT);

    private final List<Token> tokens;
    private final RecognitionException failure;
    private final int stop;

    SyntaxErrors(List<Token> tokens, RecognitionException failure) {
        this.tokens = tokens;
        this.failure = failure;
        this.stop = failure.getOffendingToken().getTokenIndex();
    }

    LocustException explain() {
        if (tokens.stream().allMatch(token -> isEnd(token.getType()))) {
            return new LocustException(ErrorCode.SYNTAX_ERROR, "the statement is empty");
        }
        if (type(stop - 1) == LocustParser.SEMICOLON) {
            return errorAt(stop).withHint("Only one statement can run at a time.");
        }
        LocustException found = new Unsupported(tokens, stop, failure.getCtx()).find();
        found = found != null ? found : trailingComma();
        found = found != null ? found : habit();
        found = found != null ? found : misspeltKeyword();
        found = found != null ? found : reservedWord();
        return found != null ? found : errorAt(stop).withHint(hint());
    }

    private @Nullable LocustException trailingComma() {
        boolean endsList = LIST_ENDS.contains(type(stop)) || type(stop + 1) == LocustParser.BY;
        boolean isName = type(stop) == LocustParser.FROM && endsItem(stop + 1);
        return type(stop - 1) == LocustParser.COMMA && endsList && !isName
                ? errorAt(stop - 1).withHint("Remove this comma: nothing follows it in the list.")
                : null;
    }

    private @Nullable LocustException habit() {
        String hint = Habits.hintAt(tokens, stop);
        return hint == null ? null : errorAt(stop).withHint(hint);
    }

    /** The misspelt word may lie before the failure, since the parser takes it for an alias or a column. */
    private @Nullable LocustException misspeltKeyword() {
        int furthest = stop + 1;
        int misspelt = -1;
        List<String> meant = new ArrayList<>();
        for (int at = stop; at >= Math.max(0, stop - 2); at--) {
            if (type(at) != LocustParser.IDENTIFIER) {
                continue;
            }
            for (String keyword : Spelling.nearMisses(tokens.get(at).getText(), Keywords.TYPES.keySet())) {
                int reached = reachWith(at, Keywords.TYPES.getOrDefault(keyword, Token.INVALID_TYPE));
                if (reached > furthest) {
                    furthest = reached;
                    misspelt = at;
                    meant.clear();
                }
                if (reached == furthest && at == misspelt) {
                    meant.add(keyword);
                }
            }
        }
        return meant.isEmpty() ? null : errorAt(misspelt).withHint("Did you mean " + String.join(" or ", meant) + "?");
    }

    private @Nullable LocustException reservedWord() {
        if (type(stop - 1) == LocustParser.SELECT && type(stop) == LocustParser.FROM && !endsItem(stop + 1)) {
            return null;
        }
        for (int at = Math.max(1, stop - 1); at <= stop; at++) {
            boolean mayBeName = at == stop ? Keywords.isReserved(type(at)) : EXPRESSION_STARTS.contains(type(at));
            if (mayBeName && reachWith(at, LocustParser.IDENTIFIER) > stop + 1) {
                String word = tokens.get(at).getText();
                return errorAt(at)
                        .withHint(Tokens.upperCase(tokens.get(at))
                                + " is a reserved word. As a name it needs quotes: \"" + word + "\".");
            }
        }
        return null;
    }

    private boolean endsItem(int index) {
        return type(index) == LocustParser.COMMA || type(index) == LocustParser.FROM;
    }

    /** How far the parser gets with one token's type changed. */
    private int reachWith(int index, int newType) {
        if (tokens.size() > MAX_TOKENS_TO_MEND) {
            return 0;
        }
        CommonToken changed = new CommonToken(tokens.get(index));
        changed.setType(newType);
        List<Token> mended = new ArrayList<>(tokens);
        mended.set(index, changed);
        BoundedParser parser = new BoundedParser(mended, PredictionMode.SLL);
        parser.setBuildParseTree(false);
        try {
            parser.single();
            return Integer.MAX_VALUE;
        } catch (ParseCancellationException e) {
            return BoundedParser.causeOf(e).getOffendingToken().getTokenIndex();
        }
    }

    private @Nullable String hint() {
        if (type(stop) == LocustParser.OPEN_LIST) {
            return "Names are quoted with \"double quotes\".";
        }
        if (type(stop) == LocustParser.ARROW && tokens.get(stop).getText().equals("=>")) {
            return "Greater or equal is written >=.";
        }
        if (type(stop - 1) == LocustParser.NUMBER
                && (type(stop + 1) == LocustParser.PRECEDING || type(stop + 1) == LocustParser.FOLLOWING)) {
            return Habits.LENGTH_OF_TIME;
        }
        if (type(0) == LocustParser.COPY
                && Set.of(LocustParser.FROM, LocustParser.TO).contains(type(stop - 1))) {
            return "Expected a file's name in single quotes.";
        }
        if (type(stop) == LocustParser.EQUAL && type(stop - 1) == LocustParser.EQUAL) {
            return "Equality is written with a single =.";
        }
        boolean couldEndHere = failure.getCtx().getRuleIndex() == LocustParser.RULE_single;
        if (couldEndHere && type(0) == LocustParser.FROM && NEED_SELECT.contains(type(stop))) {
            return "A query that starts with FROM is short for SELECT *. Put SELECT and its columns before FROM.";
        }
        if (couldEndHere && CLAUSE_STARTS.contains(type(stop))) {
            return "Clauses come once each, in the order SELECT, FROM, WHERE, GROUP BY, FILL, HAVING, WINDOW, QUALIFY, ORDER BY, LIMIT.";
        }
        if (type(0) == LocustParser.CREATE
                && type(stop - 1) == LocustParser.CLOSE
                && isEnd(type(stop))
                && failure.getExpectedTokens().contains(LocustParser.AS)) {
            return "Each column needs a type.";
        }
        if (type(0) == LocustParser.EXPLAIN && stop <= 2) {
            return "EXPLAIN and EXPLAIN ANALYZE take a query, as in EXPLAIN SELECT * FROM t.";
        }
        if (couldEndHere && type(stop) == LocustParser.SELECT) {
            return "Is a semicolon missing before it?";
        }
        if (couldEndHere && type(stop) == LocustParser.COMMA && followsCondition()) {
            return "Conditions are joined with AND.";
        }
        String expected = expected();
        if (expected != null) {
            return "Expected " + expected + ".";
        }
        if (couldEndHere && type(stop) == LocustParser.CLOSE) {
            return "No parenthesis is open here.";
        }
        if (type(stop - 1) == LocustParser.IS) {
            return "Expected NULL, TRUE, FALSE or DISTINCT FROM.";
        }
        if (type(stop) == LocustParser.IDENTIFIER && type(stop - 2) == LocustParser.AS) {
            return "Is a comma missing before it? A name with a space needs double quotes.";
        }
        return type(stop) == LocustParser.IDENTIFIER && type(stop - 1) == LocustParser.IDENTIFIER
                ? "Is a comma or an operator missing before it?"
                : null;
    }

    private boolean followsCondition() {
        int at = stop;
        while (at > 0 && !CLAUSE_STARTS.contains(type(at))) {
            at--;
        }
        return type(at) == LocustParser.WHERE || type(at) == LocustParser.HAVING;
    }

    private @Nullable String expected() {
        if (stop == 0) {
            return Unsupported.KNOWN_STATEMENTS;
        }
        if (failure instanceof NoViableAltException choice
                && choice.getStartToken().getTokenIndex() != stop) {
            // The expected tokens are those at the start of the choice, not at the failure.
            return null;
        }
        IntervalSet expected = failure.getExpectedTokens();
        if (expected.contains(LocustParser.CASE) && expected.contains(LocustParser.NUMBER)) {
            return expected.contains(LocustParser.MINUS) ? "an expression" : "a value";
        }
        if (expected.contains(LocustParser.IDENTIFIER)) {
            return failure.getCtx().parent instanceof LocustParser.TypeContext ? "a type" : "a name";
        }
        if (expected.size() > 4 || expected.contains(Token.EOF) || expected.contains(LocustParser.NUMBER)) {
            return null;
        }
        return String.join(
                " or ",
                expected.toList().stream()
                        .filter(type -> type != LocustParser.OPEN_QUERY)
                        .map(type -> LocustParser.VOCABULARY.getDisplayName(type))
                        .map(name ->
                                Character.isLetter(name.charAt(1)) ? name.replace("'", "") : name.replace('\'', '"'))
                        .toList());
    }

    private LocustException errorAt(int index) {
        Token token = tokens.get(index);
        if (isEnd(token.getType()) && index > 0) {
            Token last = tokens.get(index - 1);
            return new LocustException(
                            ErrorCode.SYNTAX_ERROR,
                            "syntax error: the statement ends too early, after " + Tokens.describe(last))
                    .at(Tokens.position(last));
        }
        return new LocustException(ErrorCode.SYNTAX_ERROR, "syntax error at " + Tokens.describe(token))
                .at(Tokens.position(token));
    }

    private int type(int index) {
        return index < 0 || index >= tokens.size()
                ? Token.INVALID_TYPE
                : tokens.get(index).getType();
    }

    private static boolean isEnd(int type) {
        return type == Token.EOF || type == LocustParser.SEMICOLON;
    }
}
