package dev.locust.render;

import java.util.function.IntSupplier;

/** What an output stream leads to: a terminal, whose width can change, or a file or pipe. */
public final class Screen {
    /** A file or a pipe: no colour, and no limit to a line. */
    public static final Screen NONE = new Screen(false, false, () -> Integer.MAX_VALUE);

    private static final int MIN_WIDTH = 20;
    private static final int WIDTH_IF_UNKNOWN = 80;

    private final boolean isTerminal;
    private final boolean hasColour;
    private final IntSupplier width;

    private Screen(boolean isTerminal, boolean hasColour, IntSupplier width) {
        this.isTerminal = isTerminal;
        this.hasColour = hasColour;
        this.width = width;
    }

    public static Screen terminal(boolean hasColour, IntSupplier width) {
        return new Screen(true, hasColour, width);
    }

    public boolean isTerminal() {
        return isTerminal;
    }

    public boolean hasColour() {
        return hasColour;
    }

    public int width() {
        int cells = width.getAsInt();
        return cells <= 0 ? WIDTH_IF_UNKNOWN : Math.max(MIN_WIDTH, cells);
    }

    /** The width for a drawing, which needs one even in a file. */
    int canvasWidth() {
        return isTerminal ? width() : WIDTH_IF_UNKNOWN;
    }

    public String bold(String text) {
        return styled("1", text);
    }

    public String faint(String text) {
        return styled("2", text);
    }

    public String alarming(String text) {
        return styled("1;31", text);
    }

    public String cautionary(String text) {
        return styled("1;33", text);
    }

    public String accented(String text) {
        return styled("32", text);
    }

    private String styled(String code, String text) {
        return hasColour ? "\033[" + code + "m" + text + "\033[0m" : text;
    }
}
