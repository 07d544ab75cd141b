/**
 * What a query means: typed {@link dev.locust.plan.Expression}s and logical {@link dev.locust.plan.Plan}s, as
 * immutable records. Names are resolved and every conversion is spelled out; nothing here knows about encodings.
 */
@NullMarked
package dev.locust.plan;

import org.jspecify.annotations.NullMarked;
