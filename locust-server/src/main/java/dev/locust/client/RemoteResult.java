package dev.locust.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locust.api.ColumnInfo;
import dev.locust.api.Result;
import dev.locust.api.SqlType;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A cursor over a reply as it arrives. Values come as their text forms, and are parsed when asked for. */
sealed class RemoteResult implements Result permits RemoteSubscription {
    private final Wire wire;
    private final List<String> report;
    private final List<ColumnInfo> columns;
    private final @Nullable String[] row;

    /** The line with the columns, until the last line has come. */
    private volatile Message summary;

    private volatile @Nullable LocustException failure;
    private boolean isOnRow;
    private volatile boolean isClosed;

    /** Reads the reply up to its first row. */
    static RemoteResult read(Wire wire) {
        List<String> report = new ArrayList<>();
        Message line = wire.readOutcome();
        while (line.has("report")) {
            report.add(line.text("report", ""));
            line = wire.readOutcome();
        }
        return line.text("command", "").equals("SUBSCRIBE")
                ? new RemoteSubscription(wire, line)
                : new RemoteResult(wire, line, report);
    }

    RemoteResult(Wire wire, Message header, List<String> report) {
        this.wire = wire;
        this.report = report;
        this.summary = header;
        this.columns = header.columns();
        this.row = new String[columns.size()];
    }

    @Override
    public boolean next() {
        checkOpen();
        readLine();
        LocustException error = failure;
        if (error != null) {
            throw error;
        }
        return isOnRow;
    }

    private void readLine() {
        isOnRow = false;
        if (!hasEnded()) {
            try {
                Message line = wire.read(row);
                isOnRow = line == null;
                summary = Objects.requireNonNullElse(line, summary);
            } catch (LocustException e) {
                failure = e;
            }
        }
    }

    /** The last line that was not a row. */
    final Message lastMessage() {
        return summary;
    }

    final boolean hasEnded() {
        return failure != null || summary.has("done");
    }

    @Override
    public boolean isNull(int column) {
        return getString(column) == null;
    }

    @Override
    public @Nullable String getString(int column) {
        checkOpen();
        if (column < 0 || column >= row.length) {
            throw new LocustException(
                    ErrorCode.INVALID_COLUMN_REFERENCE,
                    "there is no column " + column + ": the result has " + row.length + ", counted from 0");
        }
        if (!isOnRow) {
            throw new LocustException(ErrorCode.INVALID_STATE, "the result is not on a row")
                    .withHint("Read values only after next() has returned true.");
        }
        return row[column];
    }

    @Override
    public int copyText(int column, byte[] target, int offset) {
        byte[] text = present(column, getString(column)).getBytes(UTF_8);
        if (text.length <= target.length - offset) {
            System.arraycopy(text, 0, target, offset, text.length);
        }
        return text.length;
    }

    @Override
    public boolean getBoolean(int column) {
        return Boolean.parseBoolean(present(column, typed(column, "getBoolean", SqlType.BOOLEAN)));
    }

    @Override
    public long getLong(int column) {
        return Long.parseLong(present(column, typed(column, "getLong", SqlType.BIGINT)));
    }

    @Override
    public double getDouble(int column) {
        return Double.parseDouble(
                present(column, typed(column, "getDouble", SqlType.DOUBLE, SqlType.DECIMAL, SqlType.BIGINT)));
    }

    @Override
    public @Nullable BigDecimal getDecimal(int column) {
        String text = typed(column, "getDecimal", SqlType.DECIMAL, SqlType.BIGINT);
        return text == null ? null : new BigDecimal(text);
    }

    @Override
    public @Nullable LocalDate getDate(int column) {
        String text = typed(column, "getDate", SqlType.DATE);
        return text == null ? null : LocalDate.parse(text);
    }

    @Override
    public @Nullable LocalDateTime getTimestamp(int column) {
        String text = typed(column, "getTimestamp", SqlType.TIMESTAMP);
        return text == null ? null : LocalDateTime.parse(text.replace(' ', 'T'));
    }

    @Override
    public @Nullable Object getObject(int column) {
        if (isNull(column)) {
            return null;
        }
        return switch (columns.get(column).type()) {
            case BOOLEAN -> getBoolean(column);
            case BIGINT -> getLong(column);
            case DOUBLE -> getDouble(column);
            case DECIMAL -> getDecimal(column);
            case DATE -> getDate(column);
            case TIMESTAMP -> getTimestamp(column);
            case TEXT, INTERVAL -> getString(column);
        };
    }

    private @Nullable String typed(int column, String getter, SqlType... readable) {
        String text = getString(column);
        ColumnInfo info = columns.get(column);
        for (SqlType type : readable) {
            if (type == info.type()) {
                return text;
            }
        }
        throw new LocustException(
                        ErrorCode.DATATYPE_MISMATCH,
                        getter + " cannot read column \"" + info.name() + "\", which is " + info.typeName())
                .withHint("getObject and getString read every type.");
    }

    private String present(int column, @Nullable String text) {
        if (text == null) {
            throw new LocustException(
                            ErrorCode.NULL_VALUE_NOT_ALLOWED,
                            "column \"" + columns.get(column).name() + "\" is NULL in this row")
                    .withHint("Ask isNull first, or use getObject.");
        }
        return text;
    }

    private void checkOpen() {
        if (isClosed) {
            throw new LocustException(ErrorCode.INVALID_STATE, "the result is closed")
                    .withHint("A result also closes when its session starts another request.");
        }
    }

    @Override
    public List<ColumnInfo> columns() {
        return columns;
    }

    @Override
    public String command() {
        return summary.text("command", "SELECT");
    }

    @Override
    public long changedRows() {
        return summary.number("changed");
    }

    @Override
    public long scannedRows() {
        return summary.number("scanned");
    }

    @Override
    public List<String> warnings() {
        return summary.list("warnings", String.class);
    }

    @Override
    public List<String> report() {
        return List.copyOf(report);
    }

    /** Skips what is already on its way, so that the next reply starts clean. */
    @Override
    public void close() {
        isClosed = true;
        if (!hasEnded()) {
            wire.send(Requests.CANCEL);
        }
        // A subscriber may be waiting in another thread, until the cancel reaches it.
        synchronized (this) {
            while (!hasEnded()) {
                readLine();
            }
        }
    }
}
