package dev.locust.api;

/** Lets tests in other packages do at once what the background does in its own time. */
public final class Upkeep {
    private Upkeep() {}

    public static void expireAndCompact(Database database) {
        database.catalog().compact();
    }
}
