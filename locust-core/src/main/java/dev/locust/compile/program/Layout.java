package dev.locust.compile.program;

import dev.locust.column.Column;
import dev.locust.compile.range.RangeAnalysis;
import dev.locust.compile.range.Term;
import dev.locust.table.Deletions;
import dev.locust.table.PartitionColumns;
import dev.locust.type.Field;
import dev.locust.type.Range;
import java.util.List;
import java.util.stream.IntStream;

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

    /** Some rows of a partition. The columns, and so their ranges, are those of all its rows, deleted or not. */
    record Stored(List<Field> fields, PartitionColumns columns, int firstRow, int rowCount) implements Layout {
        public Deletions deletions() {
            return columns.partition().deletions();
        }

        public boolean isWholePartition() {
            return fields.isEmpty() || columns.partition().rowCount() == rowCount;
        }

        /** The range of a term in just these rows, which may be narrower than in the partition. */
        public Range rangeInZones(Term term) {
            return IntStream.range(firstRow / Column.ZONE_ROWS, Column.zonesFor(firstRow + rowCount))
                    .mapToObj(zone -> analyzeZone(zone).of(term).range())
                    .reduce(Range.NONE, Range::union);
        }

        @Override
        public Range range(int column) {
            return columns.range(column);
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
