package dev.locust.format.csv.layout;

import dev.locust.format.csv.token.Dialect;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one file is written, and where its rows are.
 *
 * @param mayBeCodePage whether UTF-8 is only assumed, as nothing has spoken against it
 * @param skippedLines those above the header, or without one above the rows
 * @param header the header line as it is written, or null if there is none
 * @param names of the fields that are read; empty for a file without any line
 * @param spareNames for fields after those that have no name and were empty in the sample, in case a value turns up
 * @param widths the numbers of fields that a row may have, if those after the named ones are empty
 * @param looks what each field of the sample's rows holds
 */
public record CsvLayout(
        Charset charset,
        boolean mayBeCodePage,
        Dialect dialect,
        long skippedLines,
        @Nullable String header,
        Place rows,
        List<String> names,
        List<String> spareNames,
        Set<Integer> widths,
        List<Look> looks,
        List<Note> notes) {

    public CsvLayout withSpareFields() {
        List<String> all = Stream.concat(names.stream(), spareNames.stream()).toList();
        return new CsvLayout(
                charset, mayBeCodePage, dialect, skippedLines, header, rows, all, List.of(), widths, looks, notes);
    }
}
