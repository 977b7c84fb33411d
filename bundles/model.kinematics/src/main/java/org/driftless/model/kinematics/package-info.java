/** From the location errors of a tilting rotary table to the error at the tool. */
@NullMarked
package org.driftless.model.kinematics;

import org.jspecify.annotations.NullMarked;
