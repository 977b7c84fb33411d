/** Measurements over time, however their file was written. */
@Export
@Version("1.0.0")
@NullMarked
package org.driftless.api.log;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
