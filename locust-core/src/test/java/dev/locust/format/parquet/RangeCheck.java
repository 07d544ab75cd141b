package dev.locust.format.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.batch.Batch;
import dev.locust.format.FileScan;
import dev.locust.format.FileTable;
import dev.locust.type.Range;
import java.util.ArrayList;
import java.util.List;

/** Holds the ranges that a scan offers against the values that it then gives. */
final class RangeCheck {
    private RangeCheck() {}

    /** Those of each row group. */
    static List<List<Range>> ranges(FileTable table) {
        List<List<Range>> offered = new ArrayList<>();
        try (FileScan scan = table.scan(ParquetFixture.all(table), offered::add)) {
            for (FileScan.Part part = scan.next(); part != null; part = scan.next()) {
                Batch batch = part.read();
                for (int i = 0; i < batch.vectors().size(); i++) {
                    Range range = offered.getLast().get(i);
                    assertThat(range.union(batch.vector(i).range(batch.rowCount())))
                            .as(table.fields().get(i).toString())
                            .isEqualTo(range);
                }
                part.close();
            }
        }
        return offered;
    }
}
