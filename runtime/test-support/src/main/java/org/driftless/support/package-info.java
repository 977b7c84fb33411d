/** What this project's own tests share. It is not shipped. */
@NullMarked
package org.driftless.support;

import org.jspecify.annotations.NullMarked;
