package dev.locust.view.node;

/** A node that keeps something between rounds. */
public interface Stateful extends Node {
    /** What it keeps, for {@code :memory}. */
    String stateName();

    long stateRows();

    long stateBytes();
}
