/** Functions of text, and casts to and from it. They work on UTF-8 bytes, and count in code points. Start with {@link dev.locust.function.text.TextFunctions}. */
@NullMarked
package dev.locust.function.text;

import org.jspecify.annotations.NullMarked;
