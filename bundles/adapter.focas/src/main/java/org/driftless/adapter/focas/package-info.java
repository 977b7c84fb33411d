/** The adapter of type {@code focas}. FANUC's library can abort or spin, so only {@link Bridge}, in a child process, loads it. */
@NullMarked
package org.driftless.adapter.focas;

import org.jspecify.annotations.NullMarked;
