package dev.locust.files;

import dev.locust.format.FileTable;
import dev.locust.format.Reject;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What reading the files of those names has to tell the user. */
public record Remarks(Set<String> files, List<String> warnings, List<Reject> rejects) {
    static Remarks of(List<FileSet> sets, Collection<FileTable> tables) {
        List<String> warnings = new ArrayList<>();
        List<Reject> rejects = new ArrayList<>();
        for (FileTable table : tables) {
            warnings.addAll(table.warnings());
            rejects.addAll(table.rejects());
        }
        if (!rejects.isEmpty()) {
            Reject first = rejects.getFirst();
            warnings.add(String.format(
                    Locale.ROOT,
                    "skipped %,d bad %s, which system.rejects lists. The first is %s, line %d: %s",
                    rejects.size(),
                    rejects.size() == 1 ? "row" : "rows",
                    first.file(),
                    first.line(),
                    first.error()));
        }
        Set<String> files = sets.stream().flatMap(set -> set.names().stream()).collect(Collectors.toSet());
        return new Remarks(files, warnings, rejects);
    }

    Remarks with(List<String> more) {
        return new Remarks(
                files, Stream.concat(warnings.stream(), more.stream()).toList(), rejects);
    }
}
