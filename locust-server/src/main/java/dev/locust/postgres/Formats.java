package dev.locust.postgres;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;

/** Which values of a row are binary. A client gives no code for all text, one code for all, or one for each. */
final class Formats {
    static final Formats TEXT = new Formats(new boolean[0]);

    private final boolean[] areBinary;

    private Formats(boolean[] areBinary) {
        this.areBinary = areBinary;
    }

    static Formats read(Message message) {
        boolean[] areBinary = new boolean[message.int16()];
        for (int i = 0; i < areBinary.length; i++) {
            int code = message.int16();
            if (code > 1) {
                throw new LocustException(
                        ErrorCode.INVALID_PARAMETER_VALUE, "format " + code + " is neither text (0) nor binary (1)");
            }
            areBinary[i] = code == 1;
        }
        return new Formats(areBinary);
    }

    void requireFit(int count, String what) {
        if (areBinary.length > 1 && areBinary.length != count) {
            throw Message.violation("Bind gives " + areBinary.length + " formats for " + count + " " + what);
        }
    }

    boolean isBinary(int index) {
        return areBinary.length > 0 && areBinary[areBinary.length == 1 ? 0 : index];
    }
}
