/** A model file, loaded and running. Every command and the cycle step a model through {@link org.driftless.model.Predictor}. */
@Export
@Version("1.3.0")
@NullMarked
package org.driftless.model;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
