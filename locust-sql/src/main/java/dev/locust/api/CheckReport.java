package dev.locust.api;

import java.util.List;

/**
 * What {@link Database#check} found. The database is sound if there are no problems.
 *
 * @param files how many were read
 * @param problems each names a file that is damaged or cannot be read
 * @param notes what is unusual but does no harm, such as the remains of a crash
 */
public record CheckReport(long files, long bytes, List<String> problems, List<String> notes) {
    public CheckReport {
        problems = List.copyOf(problems);
        notes = List.copyOf(notes);
    }
}
