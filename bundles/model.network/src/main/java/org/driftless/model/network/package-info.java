/** The heat balance of a few bodies, each at one temperature. Temperatures are rises above the reference state. */
@NullMarked
package org.driftless.model.network;

import org.jspecify.annotations.NullMarked;
