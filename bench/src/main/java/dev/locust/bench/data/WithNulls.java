package dev.locust.bench.data;

import java.util.List;
import java.util.SplittableRandom;

/** Another dataset, in which each value of each column is NULL by chance. */
public record WithNulls(Dataset source, int percent) implements Dataset {
    @Override
    public String name() {
        return source.name() + "-nulls";
    }

    @Override
    public String table() {
        return source.table();
    }

    @Override
    public List<DataColumn> columns() {
        return source.columns();
    }

    @Override
    public long rowCount() {
        return source.rowCount();
    }

    @Override
    public void writeTo(RowSink sink) {
        SplittableRandom random = new SplittableRandom(percent);
        source.writeTo(new RowSink() {
            @Override
            public void add(long value) {
                if (survives()) {
                    sink.add(value);
                }
            }

            @Override
            public void add(double value) {
                if (survives()) {
                    sink.add(value);
                }
            }

            @Override
            public void add(String value) {
                if (survives()) {
                    sink.add(value);
                }
            }

            @Override
            public void addNull() {
                sink.addNull();
            }

            @Override
            public void endRow() {
                sink.endRow();
            }

            private boolean survives() {
                if (random.nextInt(100) < percent) {
                    sink.addNull();
                    return false;
                }
                return true;
            }
        });
    }
}
