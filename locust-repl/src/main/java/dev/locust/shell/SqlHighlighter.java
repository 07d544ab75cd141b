package dev.locust.shell;

import dev.locust.render.Escapes;
import org.jline.reader.Highlighter;
import org.jline.reader.LineReader;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Colours the input as it is typed. */
final class SqlHighlighter implements Highlighter {
    private final Vocabulary vocabulary;
    private final boolean hasColour;

    SqlHighlighter(Vocabulary vocabulary, boolean hasColour) {
        this.vocabulary = vocabulary;
        this.hasColour = hasColour;
    }

    @Override
    public AttributedString highlight(LineReader reader, String buffer) {
        AttributedStringBuilder line = new AttributedStringBuilder();
        for (Token token : Token.scan(buffer)) {
            line.style(hasColour ? styleOf(token, buffer) : AttributedStyle.DEFAULT);
            for (int i = 0; i < token.text().length(); i++) {
                char c = token.text().charAt(i);
                // One character for one, so that the cursor stays in step.
                line.append(Escapes.isControl(c) && c != '\n' && c != '\t' ? '�' : c);
            }
        }
        return line.toAttributedString();
    }

    private AttributedStyle styleOf(Token token, String buffer) {
        AttributedStyle plain = AttributedStyle.DEFAULT;
        return switch (token.kind()) {
            case COMMAND -> plain.bold().foreground(AttributedStyle.MAGENTA);
            case WORD -> {
                if (buffer.startsWith("(", token.end()) && vocabulary.isFunction(token.text())) {
                    yield plain.foreground(AttributedStyle.CYAN);
                }
                yield vocabulary.isKeyword(token.text()) ? plain.bold().foreground(AttributedStyle.BLUE) : plain;
            }
            case NUMBER -> plain.foreground(AttributedStyle.MAGENTA);
            case STRING, QUOTED_NAME -> plain.foreground(AttributedStyle.YELLOW);
            case COMMENT -> plain.faint();
            case SPACE, SYMBOL -> plain;
        };
    }
}
