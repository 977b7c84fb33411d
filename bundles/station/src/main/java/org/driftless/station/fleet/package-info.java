/** Many machines at once: their status, a rollout and its rollback. */
@Export(attribute = "x-internal:=true")
@Version("1.0.0")
@NullMarked
package org.driftless.station.fleet;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
