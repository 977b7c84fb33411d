/** The commands. Each parses, calls a service and prints: results to standard output, the rest to standard error. */
@NullMarked
package org.driftless.cli;

import org.jspecify.annotations.NullMarked;
