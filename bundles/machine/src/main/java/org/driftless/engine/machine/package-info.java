/** The machine file. The package keeps the name under which release 1.0.0 exposed it. */
@Export
@Version("1.3.0")
@NullMarked
package org.driftless.engine.machine;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
