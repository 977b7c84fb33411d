/** Dynamic terms of one input each, and the fits that find them. */
@NullMarked
package org.driftless.model.transfer;

import org.jspecify.annotations.NullMarked;
