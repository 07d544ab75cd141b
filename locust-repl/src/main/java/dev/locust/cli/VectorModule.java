package dev.locust.cli;

/**
 * Loads the Vector API into a running JVM, which {@code --add-modules} would do with a warning at each start. It needs
 * {@code java.base/jdk.internal.module} exported, as the jar's manifest asks.
 */
public final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    private VectorModule() {}

    /** Must run before any class of the engine is used. Returns false if the engine is left with scalar kernels. */
    public static boolean load() {
        if (ModuleLayer.boot().findModule(NAME).isPresent()) {
            return true;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
            return true;
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }
}
