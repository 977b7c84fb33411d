/** The cycle, in plain Java. Start at {@link org.driftless.engine.Engine#cycle}. */
@Export
@Version("1.3.0")
@NullMarked
package org.driftless.engine;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
