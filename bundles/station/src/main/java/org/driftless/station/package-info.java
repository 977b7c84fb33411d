/** One home, running: the machine file, the services and the updates, wired to the engine. */
@Export
@Version("1.3.0")
@NullMarked
package org.driftless.station;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
