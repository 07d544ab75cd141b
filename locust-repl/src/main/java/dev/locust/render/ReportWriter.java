package dev.locust.render;

import dev.locust.api.Result;

/** Prints the lines of a plan or a syntax tree whole, where a table would cut them, and sets off their headings. */
public final class ReportWriter implements RowWriter {
    private final TextOutput out;
    private final Screen screen;

    public ReportWriter(TextOutput out, Screen screen) {
        this.out = out;
        this.screen = screen;
    }

    public void write(String line) {
        String text = Escapes.visible(line);
        if (text.startsWith("==") || text.startsWith("Plan for ")) {
            out.println(screen.bold(text));
        } else {
            out.println(text.startsWith("--") ? screen.accented(text) : text);
        }
    }

    /** A row of EXPLAIN is one line. */
    @Override
    public void write(Result row) {
        write(String.valueOf(row.getString(0)));
    }

    @Override
    public void finish() {}
}
