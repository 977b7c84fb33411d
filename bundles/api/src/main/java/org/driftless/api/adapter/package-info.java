/** The contract between the cycle and a controller or sensor module. Start at {@link org.driftless.api.adapter.Adapter}. */
@Export
@Version("1.3.0")
@NullMarked
package org.driftless.api.adapter;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
