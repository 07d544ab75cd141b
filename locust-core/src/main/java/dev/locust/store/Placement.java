package dev.locust.store;

import dev.locust.table.FileColumns;
import dev.locust.table.Partition;
import dev.locust.table.StoredColumn;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Which file a partition's columns are in, and where. */
record Placement(long fileNumber, List<StoredColumn> columns) {
    static Placement of(Partition partition) {
        FileColumns file = Objects.requireNonNull(partition.file());
        return new Placement(file.fileNumber(), file.columns());
    }

    long fileBytes() {
        return columns.isEmpty()
                ? FileHeader.BYTES
                : columns.getLast().offset() + columns.getLast().paddedLength();
    }

    void write(Encoder out) {
        out.putLong(fileNumber).putList(columns, column -> {
            out.putInt(column.id()).putLong(column.length()).putInt(column.checksum());
            DefinitionCodec.write(Objects.requireNonNullElse(column.type(), Type.NULL), out);
            out.putInt(column.plainRows())
                    .putLong(column.range().min())
                    .putLong(column.range().max());
            out.putBoolean(column.range().nullable()).putBoolean(column.ascends());
        });
    }

    static Placement read(Decoder in) {
        long fileNumber = in.getLong();
        List<StoredColumn> columns = new ArrayList<>();
        long offset = FileHeader.BYTES;
        for (int left = in.getCount(); left > 0; left--) {
            int id = in.getInt();
            long length = in.getLong();
            int checksum = in.getInt();
            Type type = DefinitionCodec.readType(in);
            columns.add(new StoredColumn(
                    id,
                    offset,
                    length,
                    checksum,
                    type.kind() == Type.Kind.NULL ? null : type,
                    in.getInt(),
                    new Range(in.getLong(), in.getLong(), in.getBoolean()),
                    in.getBoolean()));
            offset += columns.getLast().paddedLength();
        }
        return new Placement(fileNumber, columns);
    }
}
