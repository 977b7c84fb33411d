/** Gauges' files: Q-DAS, Calypso's tables and CSV, and the folder that they are dropped into. */
@NullMarked
package org.driftless.station.gauge;

import org.jspecify.annotations.NullMarked;
