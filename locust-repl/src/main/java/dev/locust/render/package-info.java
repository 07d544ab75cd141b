/**
 * Results, charts, errors and progress as text. Every writer streams in bounded memory, and no text from a user or a
 * file reaches a terminal without passing through {@link dev.locust.render.Escapes}. Start at
 * {@link dev.locust.render.Format}.
 */
@NullMarked
package dev.locust.render;

import org.jspecify.annotations.NullMarked;
