package dev.locust.render;

/** How a format of one line per row separates its fields and protects their text. */
enum Dialect {
    /** RFC 4180, with line feeds. NULL is an empty field, so the empty string is quoted. */
    CSV("", ",", "", "") {
        @Override
        void appendText(String text, StringBuilder out) {
            if (needsQuotes(text)) {
                out.append('"').append(text.replace("\"", "\"\"")).append('"');
            } else {
                out.append(text);
            }
        }

        private static boolean needsQuotes(String text) {
            for (int i = 0; i < text.length(); i++) {
                char c = text.charAt(i);
                if (c <= ',' && (c == ',' || c == '"' || c == '\n' || c == '\r')) {
                    return true;
                }
            }
            // Some readers trim the blanks around a bare field.
            return text.isEmpty() || text.charAt(0) <= ' ' || text.charAt(text.length() - 1) <= ' ';
        }
    },

    /** PostgreSQL's text format: a row is always one line, and a tab always separates. */
    TSV("", "\t", "", "\\N") {
        @Override
        void appendText(String text, StringBuilder out) {
            for (int i = 0; i < text.length(); i++) {
                char c = text.charAt(i);
                switch (c) {
                    case '\\' -> out.append("\\\\");
                    case '\t', '\n', '\r' -> Escapes.appendVisible(c, out);
                    default -> out.append(c);
                }
            }
        }
    },

    /** A GitHub table, in which no value turns into markup. */
    MARKDOWN("| ", " | ", " |", "NULL") {
        @Override
        void appendText(String text, StringBuilder out) {
            for (int i = 0; i < text.length(); i++) {
                char c = text.charAt(i);
                if (c == '\n') {
                    out.append("<br>");
                } else if ("\\|`*[]<>&~$".indexOf(c) >= 0 || (c == '_' && !isInsideWord(text, i))) {
                    out.append('\\').append(c);
                } else {
                    Escapes.appendVisible(c, out);
                }
            }
        }

        private static boolean isInsideWord(String text, int i) {
            return i > 0
                    && i + 1 < text.length()
                    && Character.isLetterOrDigit(text.charAt(i - 1))
                    && Character.isLetterOrDigit(text.charAt(i + 1));
        }
    };

    final String opening;
    final String separator;
    final String closing;
    final String nullText;

    Dialect(String opening, String separator, String closing, String nullText) {
        this.opening = opening;
        this.separator = separator;
        this.closing = closing;
        this.nullText = nullText;
    }

    abstract void appendText(String text, StringBuilder out);
}
