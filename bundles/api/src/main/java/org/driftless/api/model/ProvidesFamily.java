package org.driftless.api.model;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.annotation.bundle.Capability;

/** Makes bnd declare, in the manifest, that this bundle provides a model family. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
@Capability(namespace = ModelFamily.NAMESPACE, name = "${#value}")
public @interface ProvidesFamily {
    /** The same as {@link ModelFamily#name}. */
    String value();
}
