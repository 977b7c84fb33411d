/** The adapter of type {@code opcua}, on Eclipse Milo. */
@NullMarked
package org.driftless.adapter.opcua;

import org.jspecify.annotations.NullMarked;
