package dev.locust.format.csv;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.FileColumn;
import dev.locust.type.ValueText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The columns of a scan: which field of each file goes to which, and what is known so far of their types. */
final class CsvSchema {
    private final boolean isDeclared;
    private final List<FileColumn> columns;
    private final Map<String, Integer> indexes = new HashMap<>();
    private int[] candidates = new int[0];

    CsvSchema(CsvOptions options) {
        isDeclared = !options.infersTypes();
        columns = new ArrayList<>(options.columns());
        for (FileColumn column : columns) {
            indexes.put(FieldNames.key(column.name()), indexes.size());
        }
    }

    /** Takes in a file's fields, and returns whether that added columns. */
    boolean admit(CsvFile file) {
        List<String> unknown = file.fieldNames().stream()
                .filter(name -> !indexes.containsKey(FieldNames.key(name)))
                .toList();
        if (unknown.isEmpty()) {
            return false;
        }
        String fileName = file.input().name();
        String hint = "Columns are matched by the names in each file's first line.";
        if (isDeclared) {
            String message =
                    fileName + " has a column " + ValueText.quote(unknown.getFirst()) + " that the table lacks";
            throw new LocustException(ErrorCode.UNDEFINED_COLUMN, message).withHint(hint);
        }
        if (!columns.isEmpty() && unknown.size() == file.fieldNames().size()) {
            String message = fileName + " has no column in common with the files before it";
            throw new LocustException(ErrorCode.BAD_FILE_FORMAT, message).withHint(hint);
        }
        int before = columns.size();
        if (before + unknown.size() > Tokenizer.MAX_COLUMNS) {
            String message = "with " + fileName + ", the files have more than the limit of 10,000 columns";
            throw new LocustException(ErrorCode.TOO_MANY_COLUMNS, message);
        }
        for (String name : unknown) {
            indexes.put(FieldNames.key(name), columns.size());
            columns.add(new FileColumn(name, Candidates.narrowest(Candidates.ALL)));
        }
        candidates = Arrays.copyOf(candidates, columns.size());
        Arrays.fill(candidates, before, candidates.length, Candidates.ALL);
        return true;
    }

    /** For each field of the file, the index of its column. */
    int[] targets(CsvFile file) {
        return file.fieldNames().stream()
                .mapToInt(name -> indexes.getOrDefault(FieldNames.key(name), -1))
                .toArray();
    }

    boolean isDeclared() {
        return isDeclared;
    }

    List<FileColumn> columns() {
        return List.copyOf(columns);
    }

    /** A copy for a worker to change. Empty if the types are declared. */
    int[] candidates() {
        return candidates.clone();
    }

    /** Takes in what a chunk has shown, and returns whether some column's type changed. */
    boolean narrow(int[] chunkCandidates) {
        boolean changed = false;
        for (int i = 0; i < candidates.length; i++) {
            candidates[i] &= chunkCandidates[i];
            FileColumn column = columns.get(i);
            if (!column.type().equals(Candidates.narrowest(candidates[i]))) {
                columns.set(i, new FileColumn(column.name(), Candidates.narrowest(candidates[i])));
                changed = true;
            }
        }
        return changed;
    }
}
