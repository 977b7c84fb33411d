/** The adapter of type {@code modbus}, on j2mod. */
@NullMarked
package org.driftless.adapter.modbus;

import org.jspecify.annotations.NullMarked;
