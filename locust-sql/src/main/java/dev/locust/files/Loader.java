package dev.locust.files;

import dev.locust.batch.SparseBatch;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.FileScan;
import dev.locust.format.FileTable;
import dev.locust.format.InOrder;
import dev.locust.format.Input;
import dev.locust.runtime.StatementContext;
import dev.locust.write.TableWriter;
import dev.locust.write.Transaction;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Loads files into a table, which it creates if need be, in one transaction. */
public final class Loader {
    private final Supplier<Transaction> transactions;
    private final String tableName;
    private final StatementContext context;

    public record Outcome(long rowCount, Remarks remarks) {}

    public Loader(Supplier<Transaction> transactions, String tableName, StatementContext context) {
        if (tableName.isEmpty()) {
            throw new LocustException(ErrorCode.INVALID_PARAMETER_VALUE, "a table's name cannot be empty");
        }
        this.transactions = transactions;
        this.tableName = tableName;
        this.context = context;
    }

    /** The columns, if any, are those of an existing table that the fields go to: in order for CSV, else by name. */
    public Outcome load(List<? extends Input> inputs, FileRequest request, List<String> columns) {
        try (FileSet files = new FileSet(inputs, context)) {
            LoadTarget target = new LoadTarget(tableName, files, request, columns);
            while (true) {
                try (Transaction transaction = transactions.get()) {
                    Outcome outcome = attempt(transaction, files, target);
                    if (outcome != null) {
                        return outcome;
                    }
                }
            }
        }
    }

    /** Null if a guess at the types was wrong. They are settled by then, so that the next attempt succeeds. */
    private @Nullable Outcome attempt(Transaction transaction, FileSet files, LoadTarget target) {
        LoadTarget.Mapping mapping = target.prepare(transaction);
        FileTable source = mapping.source();
        TableWriter writer = transaction.writer(tableName, context);
        try {
            copy(mapping, writer);
        } catch (LocustException e) {
            if (OpenFiles.isAboutContent(e) && source.settle(mapping.columns())) {
                return null;
            }
            throw e;
        }
        if (source.settle(mapping.columns())) {
            return null;
        }
        long rowCount = writer.finish();
        transaction.commit(context);
        return new Outcome(rowCount, Remarks.of(List.of(files), List.of(source)).with(mapping.warnings()));
    }

    private void copy(LoadTarget.Mapping mapping, TableWriter writer) {
        record Parsed(FileScan.Part part, SparseBatch rows) {}
        try (FileScan scan = mapping.source().scan(mapping.columns(), _ -> true);
                InOrder<Parsed> jobs = new InOrder<>(context, parsed -> {
                    writer.append(parsed.rows.rearranged(mapping.places()));
                    parsed.part.close();
                })) {
            for (FileScan.Part next = scan.next(); next != null; next = scan.next()) {
                FileScan.Part part = next;
                jobs.submit(() -> new Parsed(part, part.readSparse()));
            }
            jobs.finish();
        }
    }
}
