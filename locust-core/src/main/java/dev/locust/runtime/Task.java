package dev.locust.runtime;

/** Work that runs in short steps, so that a worker can put it down and serve someone else. */
@FunctionalInterface
public interface Task {
    /**
     * Does a little work. Must neither throw nor wait.
     *
     * @return whether to run again; a task that is done, or blocked until someone resubmits it, returns false
     */
    boolean step();
}
