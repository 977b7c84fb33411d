/** A model as source for a PLC or a microcontroller. */
@Export(attribute = "x-internal:=true")
@Version("1.0.0")
@NullMarked
package org.driftless.calibration.export;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
