package org.driftless.api.adapter;

import org.driftless.api.InputException;
import org.driftless.api.Text;

/**
 * An address on a device, in the adapter's own notation.
 *
 * @param place where the machine file gives it, for messages
 */
public record Point(String address, String place) {
    /** The error for an address that does not parse, given examples of ones that do. */
    public InputException malformed(String examples) {
        return new InputException(place, Text.quote(address) + " is not a valid address", "Write it like " + examples);
    }
}
