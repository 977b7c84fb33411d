package org.driftless.api.log;

import java.nio.file.Path;
import org.driftless.api.Settings;
import org.osgi.annotation.versioning.ProviderType;

/** The service that reads log files. */
@ProviderType
public interface Logs {
    /**
     * Reads one run.
     *
     * @param file a file, or several joined by {@code +} to merge them by time
     * @param options what settles an ambiguous file, named like the command line's log options without the dashes
     * @throws org.driftless.api.InputException when the file cannot be read with certainty
     */
    Log read(Path file, Settings options);
}
