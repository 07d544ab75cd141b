package dev.locust.compile.program;

import dev.locust.column.Column;
import dev.locust.compile.range.RangeAnalysis;
import dev.locust.table.Deletions;
import dev.locust.type.Field;
import dev.locust.type.Range;
import java.util.List;

/** The form in which a pipeline's input arrives. */
public sealed interface Layout {
    List<Field> fields();

    /** About how many rows one program will see, which says how much preparation can pay off. */
    int rowCount();

    Range range(int column);

    /** Whether a program may see any number of rows, because a join can make many of one. */
    default boolean repeatsRows() {
        return false;
    }

    /** The columns of a partition. Their ranges include its deleted rows. */
    record Stored(List<Field> fields, List<Column> columns, Deletions deletions, int rowCount) implements Layout {
        @Override
        public Range range(int column) {
            return columns.get(column).range();
        }

        public RangeAnalysis analyzeZone(int zone) {
            return new RangeAnalysis(column -> columns.get(column).zoneRange(zone));
        }
    }

    /** Plain vectors from an earlier operator. */
    record Plain(List<Field> fields, List<Range> ranges, int rowCount) implements Layout {
        @Override
        public Range range(int column) {
            return ranges.get(column);
        }
    }

    /** The output of a join in the same pipeline. Each column has whatever form its side gave it. */
    record Joined(List<Field> fields, List<Range> ranges, int rowCount, boolean repeatsRows) implements Layout {
        @Override
        public Range range(int column) {
            return ranges.get(column);
        }
    }
}
