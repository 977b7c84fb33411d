/** A scenario: a log and timed events, played through a copy of a home, against expectations. Start at {@link org.driftless.replay.scenario.Playback}. */
@Export(attribute = "x-internal:=true")
@Version("1.0.0")
@NullMarked
package org.driftless.replay.scenario;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
