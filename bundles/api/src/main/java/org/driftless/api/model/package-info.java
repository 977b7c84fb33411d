/** The contract for a kind of model. Start at {@link org.driftless.api.model.ModelFamily}. */
@Export
@Version("1.3.0")
@NullMarked
package org.driftless.api.model;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
