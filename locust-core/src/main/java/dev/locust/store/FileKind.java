package dev.locust.store;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** The files of a database, by their names and magic numbers. */
enum FileKind {
    MANIFEST("LOCUSTMF", ""),
    LOG("LOCUSTLG", ".log"),
    PARTITION("LOCUSTPT", ".part");

    private static final int DIGITS = 10;

    private final String magic;
    private final String suffix;

    FileKind(String magic, String suffix) {
        this.magic = magic;
        this.suffix = suffix;
    }

    byte[] magic() {
        return magic.getBytes(StandardCharsets.US_ASCII);
    }

    /** There is one manifest, whatever its number. */
    Path in(Path directory, long number) {
        String digits = Long.toString(number);
        return directory.resolve(
                this == MANIFEST
                        ? "manifest"
                        : "0"
                                .repeat(Math.max(0, DIGITS - digits.length()))
                                .concat(digits)
                                .concat(suffix));
    }

    /** The number in the name of a log or a partition file, or -1 if the file is not of this kind. */
    long numberOf(Path file) {
        String name = String.valueOf(file.getFileName());
        int digits = name.length() - suffix.length();
        if (!name.endsWith(suffix) || digits < DIGITS || digits > 18) {
            return -1;
        }
        for (int i = 0; i < digits; i++) {
            if (name.charAt(i) < '0' || name.charAt(i) > '9') {
                return -1;
            }
        }
        return Long.parseLong(name, 0, digits, 10);
    }

    /** Whether the file has the name of any kind. */
    static boolean isData(Path file) {
        return file.endsWith("manifest") || LOG.numberOf(file) >= 0 || PARTITION.numberOf(file) >= 0;
    }
}
