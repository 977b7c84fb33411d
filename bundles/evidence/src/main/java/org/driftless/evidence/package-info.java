/** What a home's history shows a customer, and the verdict on it. */
@Export(attribute = "x-internal:=true")
@Version("1.0.0")
@NullMarked
package org.driftless.evidence;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
