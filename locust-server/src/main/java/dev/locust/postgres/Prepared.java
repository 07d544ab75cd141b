package dev.locust.postgres;

import dev.locust.api.ColumnInfo;
import dev.locust.api.Description;
import dev.locust.api.Session;
import dev.locust.api.SqlType;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A statement from a Parse message. It is bound anew for each execution, and so keeps only its text and its types. */
final class Prepared {
    private static final int OVERHEAD_BYTES = 256;

    private final @Nullable Command command;
    private final List<@Nullable WireType> declared;
    private @Nullable List<SqlType> inferred;

    /** The types of the columns as the client last heard them, and goes on reading them. */
    private @Nullable List<SqlType> promised;

    /** @param command null if it is empty */
    Prepared(@Nullable Command command, List<@Nullable WireType> declared) {
        this.command = command;
        this.declared = declared;
    }

    @Nullable
    Command command() {
        return command;
    }

    long sizeBytes() {
        return OVERHEAD_BYTES
                + (command == null ? 0 : 2L * command.sql().length())
                + (long) Long.BYTES * declared.size();
    }

    /** Checks the statement and finds its types, but runs nothing. */
    List<ColumnInfo> describe(Session session) {
        if (command == null || ProtocolCommands.covers(command)) {
            inferred = List.of();
            return List.of();
        }
        List<@Nullable SqlType> known = new ArrayList<>();
        declared.forEach(type -> known.add(type == null ? null : type.sqlType()));
        Description description = session.describe(command.sql(), known);
        inferred = description.parameters();
        return description.columns();
    }

    @Nullable
    WireType declaredType(int index) {
        return index < declared.size() ? declared.get(index) : null;
    }

    /** The declared type, or else the one that the statement gives the parameter. */
    WireType parameterType(int index, Session session) {
        WireType type = declaredType(index);
        if (type != null) {
            return type;
        }
        List<SqlType> types = inferredTypes(session);
        return index < types.size() ? WireType.of(types.get(index)) : WireType.TEXT;
    }

    int parameterCount(Session session) {
        return Math.max(declared.size(), inferredTypes(session).size());
    }

    private List<SqlType> inferredTypes(Session session) {
        if (inferred == null) {
            describe(session);
        }
        return Objects.requireNonNull(inferred);
    }

    void promise(List<ColumnInfo> columns) {
        promised = typesOf(columns);
    }

    /** A client would misread the rows if a table has changed since it was told their types. */
    void requirePromised(List<ColumnInfo> columns) {
        if (promised != null && !promised.equals(typesOf(columns))) {
            throw new LocustException(ErrorCode.FEATURE_NOT_SUPPORTED, Replies.STALE_PLAN)
                    .withHint("Prepare the statement again.");
        }
    }

    private static List<SqlType> typesOf(List<ColumnInfo> columns) {
        return columns.stream().map(ColumnInfo::type).toList();
    }
}
