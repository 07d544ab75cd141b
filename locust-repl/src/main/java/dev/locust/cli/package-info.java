/** The command line: its options, the data that they load, and the exit status. Start at {@link dev.locust.cli.Main}. */
@NullMarked
package dev.locust.cli;

import org.jspecify.annotations.NullMarked;
