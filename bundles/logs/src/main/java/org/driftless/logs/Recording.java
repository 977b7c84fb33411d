package org.driftless.logs;

import org.driftless.api.log.Log;

/**
 * One file's log, and when it started.
 *
 * @param origins the first row's time on its base; more than one if its date reads several ways
 */
record Recording(Log log, TimeAxis.Base base, double[] origins) {}
