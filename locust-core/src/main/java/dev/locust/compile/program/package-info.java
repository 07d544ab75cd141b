/** What the compiler reads, a {@link dev.locust.compile.program.Layout}, and what it writes, a {@link dev.locust.compile.program.Program}. */
@NullMarked
package dev.locust.compile.program;

import org.jspecify.annotations.NullMarked;
