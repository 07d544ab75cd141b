/**
 * Chooses the order of inner joins, and for every join the side to hold in memory. {@link
 * dev.locust.optimize.join.OrderJoins} flattens a run of inner joins into a {@code JoinGraph}, lets {@code JoinSearch} find a
 * cheap tree, and writes that back as a plan.
 */
@NullMarked
package dev.locust.optimize.join;

import org.jspecify.annotations.NullMarked;
