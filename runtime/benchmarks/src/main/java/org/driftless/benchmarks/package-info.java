/** Speed and memory, each measured beside its baseline in the same run. */
@NullMarked
package org.driftless.benchmarks;

import org.jspecify.annotations.NullMarked;
