package dev.locust.format.csv.token;

import dev.locust.format.Bytes;
import dev.locust.kernel.Bitmaps;

/** Hides the separators inside quotes by going from quote to quote, which is right for any text in any dialect. */
final class QuoteWalk {
    /** A field this long is refused for its length, whatever comes after it. */
    static final int HOPELESS_BYTES = Tokenizer.MAX_FIELD_BYTES + 4;

    private final Separators separators;
    private final Syntax syntax;
    private final byte[] text;
    private final int length;
    private final boolean isFinal;

    QuoteWalk(Separators separators, Syntax syntax, byte[] text, int length, boolean isFinal) {
        this.separators = separators;
        this.syntax = syntax;
        this.text = text;
        this.length = length;
        this.isFinal = isFinal;
    }

    void run() {
        boolean inComment = syntax.startsComment(text, 0);
        int at = 0;
        for (int quote = nextQuote(0); quote < length; quote = nextQuote(at)) {
            int lineEnd = syntax.comment.length == 0 ? -1 : Separators.last(separators.breaks, at, quote);
            if (lineEnd >= at) {
                inComment = syntax.startsComment(text, Bytes.afterLineBreak(text, lineEnd));
            }
            at = !inComment && opensField(quote) ? skipField(quote) : quote + 1;
        }
    }

    private int nextQuote(int from) {
        return Separators.next(separators.quotes, from, length);
    }

    private boolean opensField(int quote) {
        for (int at = quote; ; at--) {
            int delimiter = at - syntax.delimiter.length;
            if (at == 0 || Bytes.isLineBreak(text[at - 1]) || (delimiter >= 0 && isDelimiter(delimiter))) {
                return true;
            }
            if (!syntax.trims || text[at - 1] != syntax.padding) {
                return false;
            }
        }
    }

    /** After a fault the walk goes on behind the opening quote, so that one bad row does not swallow the next ones. */
    private int skipField(int opening) {
        int closing = closingQuote(opening);
        int after = closing + 1;
        while (after < length && text[after] == syntax.padding) {
            after++;
        }
        if (!isFinal && after + Math.max(1, syntax.delimiter.length) > length && !isBreak(after)) {
            separators.hide(opening, length);
            return length;
        }
        if (closing - opening > HOPELESS_BYTES || isBreak(after) || (after < length && isDelimiter(after))) {
            separators.hide(opening, Math.min(closing, length - 1));
            return closing + 1;
        }
        (closing == length ? separators.unclosed : separators.overrun).set(opening);
        return opening + 1;
    }

    private int closingQuote(int opening) {
        separators.hasEscapes |= syntax.escape != Syntax.NONE;
        int from = opening + 1;
        while (true) {
            int quote = nextQuote(from);
            int escapes = 0;
            while (quote - escapes > from && text[quote - escapes - 1] == syntax.escape) {
                escapes++;
            }
            if (quote < length && escapes % 2 == 1) {
                from = quote + 1;
            } else if (quote + 1 < length && text[quote + 1] == syntax.quote) {
                separators.hasEscapes = true;
                from = quote + 2;
            } else {
                return quote;
            }
        }
    }

    private boolean isBreak(int at) {
        return at < length && Bytes.isLineBreak(text[at]);
    }

    private boolean isDelimiter(int at) {
        return Bitmaps.get(separators.delimiters, at);
    }
}
