/** The one exception that users see, {@link dev.locust.error.LocustException}, and its parts. Public API. */
@NullMarked
package dev.locust.error;

import org.jspecify.annotations.NullMarked;
