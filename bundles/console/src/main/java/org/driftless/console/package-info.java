/** The live page and its JSON API. It only reads what the cycle has published, so no client can delay that. */
@NullMarked
package org.driftless.console;

import org.jspecify.annotations.NullMarked;
