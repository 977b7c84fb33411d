/** Terms calibrated at datum balls, scaled over the table by planes. */
@NullMarked
package org.driftless.model.spatial;

import org.jspecify.annotations.NullMarked;
