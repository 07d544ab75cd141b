package dev.locust.compile.program;

/** A part of a step's line, with arguments of its own. */
public record Phrase(String format, Object... arguments) {
    /** {@code register * factor + offset}, without the parts that change nothing. */
    public static Phrase linear(Object register, long factor, long offset) {
        String product = factor == 1 ? "%1$s" : "%1$s * %2$s";
        return new Phrase(
                offset == 0 ? product : product + (offset < 0 ? " - %3$s" : " + %3$s"),
                register,
                factor,
                Long.toUnsignedString(Math.abs(offset)));
    }
}
