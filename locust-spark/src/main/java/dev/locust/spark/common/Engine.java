package dev.locust.spark.common;

import dev.locust.batch.Batch;
import dev.locust.bind.Binder;
import dev.locust.bind.BoundStatement;
import dev.locust.bind.scope.SystemSchema;
import dev.locust.bind.setting.Settings;
import dev.locust.files.OpenFiles;
import dev.locust.format.FileAccess;
import dev.locust.parse.SqlParser;
import dev.locust.plan.Plan;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryBudget;
import dev.locust.runtime.Progress;
import dev.locust.runtime.StatementContext;
import dev.locust.runtime.WorkerPool;
import dev.locust.table.Snapshot;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;

/** Runs Locust's parts inside one of Spark's processes. */
public final class Engine {
    /** Spark leaves this share of the heap to user code by default. */
    private static final double SHARE_OF_HEAP = 0.4;

    private static final Pattern LOCAL = Pattern.compile("local(?:\\[([0-9]+|\\*).*)?");
    private static final Pattern LOCAL_CLUSTER = Pattern.compile("local-cluster\\[[^,]*,\\s*([0-9]+).*");

    private Engine() {}

    /** Spark has a task for each core, so each runs on its own thread alone, with its share of the memory. */
    public static StatementContext forTask() {
        return context(
                WorkerPool.CALLER, Math.max(1, executorCores(SparkEnv.get().conf())));
    }

    /** Spark does not tell a task, and the machine may have far more. */
    static int executorCores(SparkConf settings) {
        String master = settings.get("spark.master", "");
        int machine = Runtime.getRuntime().availableProcessors();
        Matcher threads = LOCAL.matcher(master);
        if (threads.matches()) {
            return threads.group(1) == null
                    ? 1
                    : threads.group(1).equals("*") ? machine : Integer.parseInt(threads.group(1));
        }
        Matcher cluster = LOCAL_CLUSTER.matcher(master);
        int unlessSet =
                cluster.matches() ? Integer.parseInt(cluster.group(1)) : master.startsWith("spark:") ? machine : 1;
        return settings.getInt("spark.executor.cores", unlessSet);
    }

    public static StatementContext forDriver(WorkerPool workers) {
        return context(workers, 1);
    }

    private static StatementContext context(WorkerPool workers, int sharers) {
        MemoryBudget memory = new MemoryBudget((long) (Runtime.getRuntime().maxMemory() * SHARE_OF_HEAP / sharers));
        return new StatementContext(workers, memory, Batch.SIZE, new Cancellation(), new Progress());
    }

    /** The statement can name the snapshot's tables, and no file. */
    public static BoundStatement bind(String sql, Snapshot snapshot, StatementContext context) {
        Binder binder = new Binder(
                snapshot, SystemSchema.NONE, new OpenFiles(FileAccess.NONE, context), Settings.DEFAULTS, List.of());
        return binder.bind(SqlParser.parse(sql));
    }

    public static Plan plan(String query, Snapshot snapshot, StatementContext context) {
        return ((BoundStatement.Query) bind(query, snapshot, context)).plan();
    }
}
