/** What outlives a model and a process: the reference state, the operator's settings, and the journal of samples. */
@Export(attribute = "x-internal:=true")
@Version("1.3.0")
@NullMarked
package org.driftless.engine.memory;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
