/** The only code outside the framework. */
@NullMarked
package org.driftless.launcher;

import org.jspecify.annotations.NullMarked;
