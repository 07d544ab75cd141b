package dev.locust.spark.common;

/** Writes names so that Spark reads them back as they are. */
public final class SparkNames {
    private SparkNames() {}

    /** Without the backticks, a dot would name a struct's field. */
    public static String quote(String name) {
        return '`' + name.replace("`", "``") + '`';
    }
}
