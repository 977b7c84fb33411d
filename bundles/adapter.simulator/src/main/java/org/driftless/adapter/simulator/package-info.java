/** The adapter of type {@code simulator}. */
@NullMarked
package org.driftless.adapter.simulator;

import org.jspecify.annotations.NullMarked;
