package dev.locust.format;

import dev.locust.type.Field;
import dev.locust.type.Range;
import java.util.List;
import java.util.function.Predicate;

/**
 * Some files of one format, as one relation whose columns are matched by name. It lives for one statement, and only
 * that statement's thread may call it.
 *
 * <p>The fields start as a guess from a sample, which is nearly always right, so that most files are read once. A scan
 * fails at whatever does not fit the guess. The caller then asks to {@link #settle} it, and either gets the error that
 * users should see, or starts again with the new fields. No row may reach a user before its columns are settled.
 */
public interface FileTable extends AutoCloseable {
    /** The columns as they are known now, named without repeats. Later ones are only ever added at the end. */
    List<Field> fields();

    /** Whether settling could still add fields. */
    default boolean mayGainFields() {
        return false;
    }

    /** About how many rows there are. */
    long rowEstimate();

    /**
     * Starts to read some of the columns, perhaps none. Once all its parts have been read, they are settled. A scan of
     * all the columns also fails at a field that is not among them.
     *
     * @param columns ascending places in {@link #fields}
     * @param mayMatch whether rows can matter whose values lie in the given ranges, one for each of those columns
     */
    FileScan scan(List<Integer> columns, Predicate<List<Range>> mayMatch);

    /**
     * Makes the types of these columns final, and if they are all the columns, then also their list. Reads the files
     * only if that is not known yet. Throws for the first bad row in file order, with its place.
     *
     * @return whether these columns now read differently, or are no longer all the columns
     */
    boolean settle(List<Integer> columns);

    /** What was found out about the files, in the names of the options that would say the same. */
    List<Detected> detected();

    /** How the values of a column are spelled, if that is not the standard way; else empty. */
    default String spelling(int column) {
        return "";
    }

    /** What the user should know, such as that title rows were skipped. */
    List<String> warnings();

    /** The rows that {@link ReadOptions#skipsBadRows} leaves out, in file order. Complete once all is settled. */
    default List<Reject> rejects() {
        return List.of();
    }

    @Override
    void close();

    /** For example {@code delimiter} and {@code ;}. */
    record Detected(String option, String value) {}
}
