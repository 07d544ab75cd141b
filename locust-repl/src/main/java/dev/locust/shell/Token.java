package dev.locust.shell;

import java.util.ArrayList;
import java.util.List;

/**
 * A stretch of the editor's text. Half-typed SQL must highlight and complete too, so this reading is rough and never
 * fails.
 *
 * @param isOpen whether this is a quotation or block comment that still lacks its end
 */
record Token(Kind kind, int start, String text, boolean isOpen) {
    enum Kind {
        COMMAND,
        WORD,
        NUMBER,
        STRING,
        QUOTED_NAME,
        COMMENT,
        SPACE,
        SYMBOL
    }

    int end() {
        return start + text.length();
    }

    boolean isBlank() {
        return kind == Kind.SPACE || kind == Kind.COMMENT;
    }

    /** Tokens that together are the whole text. */
    static List<Token> scan(String text) {
        List<Token> tokens = new ArrayList<>();
        boolean startsStatement = true;
        boolean isInCommand = false;
        for (int start = 0; start < text.length(); start = tokens.getLast().end()) {
            Token token = next(text, start, startsStatement);
            tokens.add(token);
            if (token.text.equals(";") || (isInCommand && token.text.equals("\n"))) {
                startsStatement = true;
                isInCommand = false;
            } else if (!token.isBlank()) {
                startsStatement = false;
                isInCommand |= token.kind == Kind.COMMAND;
            }
        }
        return tokens;
    }

    private static Token next(String text, int start, boolean startsStatement) {
        char first = text.charAt(start);
        if (first == '\'' || first == '"') {
            return enclosed(first == '\'' ? Kind.STRING : Kind.QUOTED_NAME, text, start, quotationEnd(text, start));
        }
        if (text.startsWith("/*", start)) {
            return enclosed(Kind.COMMENT, text, start, blockCommentEnd(text, start));
        }
        if (text.startsWith("--", start)) {
            int lineEnd = text.indexOf('\n', start);
            return closed(Kind.COMMENT, text, start, lineEnd < 0 ? text.length() : lineEnd);
        }
        boolean isCommand = first == ':' && startsStatement;
        if (isCommand || isWordPart(first)) {
            int end = start + 1;
            while (end < text.length() && (isWordPart(text.charAt(end)) || text.charAt(end) == '.')) {
                end++;
            }
            return closed(
                    isCommand ? Kind.COMMAND : Character.isDigit(first) ? Kind.NUMBER : Kind.WORD, text, start, end);
        }
        return closed(Character.isWhitespace(first) ? Kind.SPACE : Kind.SYMBOL, text, start, start + 1);
    }

    private static boolean isWordPart(char c) {
        return c == '_' || c >= 0x80 || Character.isLetterOrDigit(c);
    }

    private static int quotationEnd(String text, int start) {
        char quote = text.charAt(start);
        int end = text.indexOf(quote, start + 1);
        while (end >= 0 && end + 1 < text.length() && text.charAt(end + 1) == quote) {
            end = text.indexOf(quote, end + 2);
        }
        return end < 0 ? -1 : end + 1;
    }

    private static int blockCommentEnd(String text, int start) {
        int depth = 0;
        for (int i = start; i < text.length(); ) {
            int change = text.startsWith("/*", i) ? 1 : text.startsWith("*/", i) ? -1 : 0;
            i += change == 0 ? 1 : 2;
            depth += change;
            if (depth == 0) {
                return i;
            }
        }
        return -1;
    }

    private static Token enclosed(Kind kind, String text, int start, int end) {
        return end < 0 ? new Token(kind, start, text.substring(start), true) : closed(kind, text, start, end);
    }

    private static Token closed(Kind kind, String text, int start, int end) {
        return new Token(kind, start, text.substring(start, end), false);
    }
}
