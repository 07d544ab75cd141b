package dev.locust.parse;

import dev.locust.ast.Limits;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.error.Position;
import dev.locust.parse.grammar.LocustLexer;
import dev.locust.parse.grammar.LocustParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.IntStream;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.WritableToken;
import org.jspecify.annotations.Nullable;

/** Cuts a statement into tokens, and refuses bad tokens and deep nesting before the parser can recurse. */
final class TokenReader {
    private static final Set<String> UNITS =
            Set.of("YEAR", "QUARTER", "MONTH", "WEEK", "DAY", "HOUR", "MINUTE", "SECOND", "MILLISECOND", "MICROSECOND");

    private final LocustLexer lexer;
    private final List<Token> tokens = new ArrayList<>();
    private int nesting;

    private TokenReader(String sql) {
        lexer = new LocustLexer(CharStreams.fromString(sql));
        lexer.removeErrorListeners();
    }

    /** The tokens, without spaces and comments; the last is EOF. */
    static List<Token> read(String sql) {
        TokenReader reader = new TokenReader(sql);
        Token token;
        do {
            token = reader.lexer.nextToken();
            if (token.getType() == LocustLexer.COMMENT_START) {
                reader.skipComment(token);
            } else {
                reader.accept(token);
            }
        } while (token.getType() != Token.EOF);
        QueryBrackets.mark(reader.tokens);
        return reader.tokens;
    }

    private void accept(Token token) {
        switch (token.getType()) {
            case LocustLexer.OPEN -> enter(token);
            case LocustLexer.CLOSE -> nesting--;
            case LocustLexer.CASE -> {
                if (!isNameHere()) {
                    enter(token);
                }
            }
            case LocustLexer.END -> nesting -= isNameHere() ? 0 : 1;
            case LocustLexer.IDENTIFIER -> markUnit(token);
            case LocustLexer.QUOTED_IDENTIFIER, LocustLexer.STRING, LocustLexer.NUMBER -> {}
            default -> refuseIfBad(token);
        }
        tokens.add(token);
        CatalogPrefixes.dropLast(tokens);
    }

    private void enter(Token token) {
        if (++nesting > Limits.MAX_NESTING) {
            throw Limits.tooNested("parentheses and CASE", Tokens.position(token));
        }
    }

    private boolean isNameHere() {
        return typeBehind(1) == LocustLexer.AS || typeBehind(1) == LocustLexer.DOT;
    }

    private int typeBehind(int distance) {
        return tokens.size() < distance
                ? Token.INVALID_TYPE
                : tokens.get(tokens.size() - distance).getType();
    }

    private void markUnit(Token token) {
        if (typeBehind(2) == LocustLexer.INTERVAL
                && (typeBehind(1) == LocustLexer.STRING || typeBehind(1) == LocustLexer.NUMBER)) {
            String word = Tokens.upperCase(token);
            if (UNITS.contains(word.endsWith("S") ? word.substring(0, word.length() - 1) : word)) {
                ((WritableToken) token).setType(LocustParser.UNIT);
            }
        }
    }

    private void skipComment(Token start) {
        IntStream input = lexer.getInputStream();
        int depth = 1;
        while (depth > 0) {
            if (input.LA(1) == IntStream.EOF) {
                throw error("comment is never closed", Tokens.position(start), "End it with */. Comments nest.");
            }
            boolean opens = input.LA(1) == '/' && input.LA(2) == '*';
            boolean closes = input.LA(1) == '*' && input.LA(2) == '/';
            if (opens || closes) {
                depth += opens ? 1 : -1;
                consume();
            }
            consume();
        }
    }

    /** Through the interpreter, which counts lines and columns. */
    private void consume() {
        lexer.getInterpreter().consume(lexer.getInputStream());
    }

    private static void refuseIfBad(Token token) {
        switch (token.getType()) {
            case LocustLexer.UNCLOSED_STRING ->
                throw error(
                        "string is never closed",
                        Tokens.position(token),
                        "End it with '. A quote inside a string is written twice: 'it''s'.");
            case LocustLexer.UNCLOSED_IDENTIFIER ->
                throw error("quoted name is never closed", Tokens.position(token), "End it with \".");
            case LocustLexer.BAD_NUMBER ->
                throw error(
                        Tokens.describe(token) + " is neither a number nor a name",
                        Tokens.position(token),
                        token.getText().matches("\\d+(ms|[smhd])")
                                ? Habits.LENGTH_OF_TIME
                                : "A name that starts with a digit needs double quotes.");
            case LocustLexer.UNEXPECTED ->
                throw error(
                        "unexpected character " + describeCharacter(token),
                        Tokens.position(token),
                        hintForCharacter(token.getText()));
            default -> {}
        }
    }

    private static String describeCharacter(Token token) {
        int character = token.getText().codePointAt(0);
        boolean invisible = Character.isISOControl(character)
                || Character.isSpaceChar(character)
                || Character.getType(character) == Character.FORMAT;
        return invisible ? "U+%04X".formatted(character) : Tokens.describe(token);
    }

    private static @Nullable String hintForCharacter(String character) {
        return switch (character) {
            case "`" -> "Names are quoted with \"double quotes\".";
            case "?", "@" -> Habits.PARAMETERS;
            case "\\" -> Habits.COMMANDS;
            case "‘", "’", "“", "”" -> "Use plain quotes: ' for strings and \" for names.";
            case "&" -> "Conditions are joined with AND.";
            case "$" -> "A string takes single quotes. " + Habits.PARAMETERS;
            case "!" -> "Conditions are negated with NOT.";

            case "#" -> "Comments start with --.";
            default -> null;
        };
    }

    private static LocustException error(String message, Position position, @Nullable String hint) {
        return new LocustException(ErrorCode.SYNTAX_ERROR, message).at(position).withHint(hint);
    }
}
