package dev.locust.view.join;

import dev.locust.view.node.Node;
import dev.locust.view.state.RowStore;

/** The rows of a join's input. As a node it has no output: a step brings the store up to date. */
public interface Stored extends Node {
    /** Valid after this round's step. */
    RowStore store();
}
