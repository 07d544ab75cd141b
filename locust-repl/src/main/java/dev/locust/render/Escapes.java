package dev.locust.render;

import java.util.HexFormat;

/** Keeps text from acting on a terminal: from moving the cursor, changing colours or reordering a line. */
public final class Escapes {
    private Escapes() {}

    /** The text with each control character spelled out. */
    public static String visible(String text) {
        int first = 0;
        while (first < text.length() && !isControl(text.charAt(first))) {
            first++;
        }
        if (first == text.length()) {
            return text;
        }
        StringBuilder escaped = new StringBuilder(text.length() + 8).append(text, 0, first);
        for (int i = first; i < text.length(); i++) {
            appendVisible(text.charAt(i), escaped);
        }
        return escaped.toString();
    }

    static void appendVisible(char c, StringBuilder out) {
        if (!isControl(c)) {
            out.append(c);
            return;
        }
        switch (c) {
            case '\n' -> out.append("\\n");
            case '\r' -> out.append("\\r");
            case '\t' -> out.append("\\t");
            default -> {
                if (c <= 0xFF) {
                    out.append("\\x").append(HexFormat.of().toHexDigits((byte) c));
                } else {
                    out.append("\\u").append(HexFormat.of().toHexDigits(c));
                }
            }
        }
    }

    /** C0, DEL, C1, the line and paragraph separators, and the marks, overrides and isolates of bidirectional text. */
    public static boolean isControl(char c) {
        if (c < 0xA0) {
            return c < 0x20 || c >= 0x7F;
        }
        return c == 0x061C
                || c == 0x200E
                || c == 0x200F
                || (c >= 0x2028 && c <= 0x202E)
                || (c >= 0x2066 && c <= 0x2069);
    }
}
