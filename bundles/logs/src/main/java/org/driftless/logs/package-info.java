/** Reads a log as its logger wrote it: bytes to {@link Rows}, rows to a {@link Layout} and a {@link Table}, and that to a run with a time axis. What is not certain is refused. */
@NullMarked
package org.driftless.logs;

import org.jspecify.annotations.NullMarked;
