/** The incremental operators, a file each. Start at {@link dev.locust.view.node.Node} and {@link dev.locust.view.node.Round}. */
@NullMarked
package dev.locust.view.node;

import org.jspecify.annotations.NullMarked;
