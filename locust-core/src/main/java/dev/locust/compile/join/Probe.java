package dev.locust.compile.join;

import dev.locust.compile.expression.ExpressionCompiler;
import dev.locust.compile.range.Frame;
import dev.locust.operator.join.BuildColumn;
import dev.locust.operator.join.JoinTable;
import dev.locust.operator.window.TimeIndex;
import dev.locust.plan.Expression;
import dev.locust.plan.Plans;
import dev.locust.type.Field;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A lookup in a join's table, in the middle of a pipeline.
 *
 * @param fields the columns that arrive
 * @param keys over those
 * @param tableFields the columns of the table
 * @param test what a pair must meet besides equal keys, over the arriving columns and then the table's
 * @param marksTable whether to mark the table's rows that find a match
 */
public record Probe(
        List<Field> fields,
        List<Expression> keys,
        JoinTable table,
        List<Field> tableFields,
        List<Range> tableRanges,
        @Nullable Expression test,
        Gives gives,
        boolean marksTable,
        @Nullable AsOf asOf)
        implements Link {
    /** For an as-of join, whose table has only the keys: it gives a partition, in which a time is then sought. */
    public record AsOf(Expression time, @Nullable Expression limit, TimeIndex index) {}

    /** The rows that go on. */
    public enum Gives {
        /** Each row with each of its matches. */
        PAIRS,
        /** Those pairs, and each row that has no match with NULLs. */
        PADDED_PAIRS,
        MATCHED_ROWS,
        UNMATCHED_ROWS,
        /** Each row, and whether it has a match. */
        FLAGGED_ROWS,
        /** None: the marks are all that is wanted. */
        NOTHING
    }

    List<BuildColumn> tableColumns() {
        return asOf == null ? table.columns() : asOf.index.rows().passed();
    }

    int tableRows() {
        return asOf == null ? table.rowCount() : asOf.index.rows().rowCount();
    }

    @Override
    public ExpressionCompiler compile(ExpressionCompiler input, Frame frame) {
        return new ProbeCompiler(input, frame, this).compile();
    }

    List<Field> pairFields() {
        return Plans.concat(fields, tableFields);
    }

    @Override
    public List<Field> outputFields() {
        return switch (gives) {
            case PAIRS, PADDED_PAIRS -> pairFields();
            case MATCHED_ROWS, UNMATCHED_ROWS, NOTHING -> fields;
            case FLAGGED_ROWS -> Plans.concat(fields, List.of(new Field("found", Type.BOOLEAN)));
        };
    }

    @Override
    public Range outputRange(int column, IntFunction<Range> arriving) {
        if (column < fields.size()) {
            return arriving.apply(column);
        } else if (gives == Gives.FLAGGED_ROWS) {
            return new Range(0, 1, false);
        }
        Range range = tableRanges.get(column - fields.size());
        return gives == Gives.PADDED_PAIRS ? range.withNullable(true) : range;
    }
}
