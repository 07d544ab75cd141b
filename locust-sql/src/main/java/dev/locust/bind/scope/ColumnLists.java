package dev.locust.bind.scope;

import dev.locust.ast.Identifier;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.ColumnRef;
import dev.locust.plan.Plan;
import dev.locust.type.Field;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Checks and renames the columns of a table or a result. */
public final class ColumnLists {
    private static final int MAX_COLUMNS = 10_000;

    private ColumnLists() {}

    public static void checkCount(int count) {
        if (count > MAX_COLUMNS) {
            throw new LocustException(ErrorCode.TOO_MANY_COLUMNS, "a table or result may have at most 10,000 columns");
        }
    }

    public static void checkDistinct(List<Identifier> columns) {
        Set<String> seen = new HashSet<>();
        for (Identifier column : columns) {
            if (!seen.add(column.folded())) {
                throw new LocustException(
                                ErrorCode.DUPLICATE_COLUMN, "column \"" + column.text() + "\" is named more than once")
                        .at(column.position());
            }
        }
    }

    /** The fields with new names for the first few, of which there may be up to {@code available}. */
    public static List<Field> renamed(List<Field> fields, int available, List<Identifier> names) {
        if (names.size() > available) {
            throw new LocustException(
                            ErrorCode.INVALID_COLUMN_REFERENCE,
                            names.size() + " column names are given, but there " + (available == 1 ? "is" : "are")
                                    + " only " + available)
                    .at(names.get(available).position());
        }
        List<Field> renamed = new ArrayList<>(fields);
        for (int index = 0; index < names.size(); index++) {
            renamed.set(
                    index, new Field(names.get(index).text(), fields.get(index).type()));
        }
        return List.copyOf(renamed);
    }

    /** The plan with new names for its first few columns. */
    public static Plan renamed(Plan plan, List<Identifier> names) {
        return names.isEmpty()
                ? plan
                : firstColumns(plan, renamed(plan.fields(), plan.fields().size(), names));
    }

    /** The plan's first columns, under these fields' names. */
    public static Plan firstColumns(Plan plan, List<Field> fields) {
        return new Plan.Project(
                plan,
                IntStream.range(0, fields.size())
                        .<Expression>mapToObj(
                                index -> new ColumnRef(index, fields.get(index).type()))
                        .toList(),
                fields);
    }
}
