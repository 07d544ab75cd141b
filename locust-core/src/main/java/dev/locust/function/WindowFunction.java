package dev.locust.function;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The functions that exist only with OVER. */
public enum WindowFunction {
    ROW_NUMBER(0, 0, "", "The row's place in its partition, from 1."),
    RANK(0, 0, "", "The `row_number` of the first row that ties with this one."),
    DENSE_RANK(0, 0, "", "The same, without gaps after ties."),
    PERCENT_RANK(0, 0, "", "`(rank - 1) / (rows - 1)`, from 0 to 1."),
    CUME_DIST(0, 0, "", "The share of the partition's rows that come before this one or tie with it."),
    NTILE(1, 1, "count", "Which of so many nearly equal parts of the partition holds the row, from 1."),
    LAG(
            1,
            3,
            "value [, distance [, default]]",
            "The value so many rows back, 1 unless given. If there is no such row, the default or NULL."),
    LEAD(1, 3, "value [, distance [, default]]", "The same, looking ahead."),
    FIRST_VALUE(1, 1, "value", "The value in the frame's first row."),
    LAST_VALUE(1, 1, "value", "The value in the frame's last row."),
    NTH_VALUE(2, 2, "value, place", "The value in that row of the frame, counted from 1, or NULL.");

    private final int fewestArguments;
    private final int mostArguments;
    private final String parameters;
    private final String description;

    WindowFunction(int fewestArguments, int mostArguments, String parameters, String description) {
        this.fewestArguments = fewestArguments;
        this.mostArguments = mostArguments;
        this.parameters = parameters;
        this.description = description;
    }

    /** In lower case. */
    public static List<String> names() {
        return Arrays.stream(values()).map(function -> function.doc().name()).toList();
    }

    public static @Nullable WindowFunction named(String name) {
        return Arrays.stream(values())
                .filter(function -> function.name().equalsIgnoreCase(name))
                .findFirst()
                .orElse(null);
    }

    public FunctionDoc doc() {
        return FunctionDoc.of(this, parameters, description);
    }

    public boolean takes(int argumentCount) {
        return argumentCount >= fewestArguments && argumentCount <= mostArguments;
    }

    /** Whether its result is its first argument at some row, so that IGNORE NULLS applies. */
    public boolean picksValue() {
        return parameters.startsWith("value");
    }
}
