/** The text of {@code :explain} and {@code :show}. Every line comes from the plan or from an operator that really runs. */
@NullMarked
package dev.locust.exec.report;

import org.jspecify.annotations.NullMarked;
