/**
 * Runs what a user types or a script holds against a {@link dev.locust.api.Session}, local or not. Results go to
 * standard output and all else to standard error. {@link dev.locust.shell.Interpreter} runs one statement or command;
 * {@link dev.locust.shell.Script} and the interactive {@link dev.locust.shell.Shell} feed it.
 */
@NullMarked
package dev.locust.shell;

import org.jspecify.annotations.NullMarked;
