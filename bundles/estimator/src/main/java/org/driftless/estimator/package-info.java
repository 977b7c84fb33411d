/**
 * What a model misses, as a sum of independent causes, estimated from measurements by a Kalman filter. Lengths are in µm, angles in
 * µrad, and times in hours.
 */
@Export(attribute = "x-internal:=true")
@Version("1.0.0")
@NullMarked
package org.driftless.estimator;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
