/** Static models: a constant plus weighted inputs, or a polynomial in one. */
@NullMarked
package org.driftless.model.regression;

import org.jspecify.annotations.NullMarked;
