package org.driftless.adapter.focas;

import org.driftless.api.adapter.Reading;

/** The control answered a call with an error that leaves the link usable. */
final class Refusal extends Exception {
    private static final long serialVersionUID = 1L;

    private final boolean passing;

    Refusal(String function, int code) {
        this(function + " gave " + code + ": " + meaning(function, code), code == -1 || code == -2 || code == 10);
    }

    Refusal(String reason, boolean passing) {
        super(reason, null, false, false);
        this.passing = passing;
    }

    boolean isPassing() {
        return passing;
    }

    Reading reading() {
        return passing ? Reading.stale(String.valueOf(getMessage())) : Reading.bad(String.valueOf(getMessage()));
    }

    /** Whether a return code means that the handle is of no more use. */
    static boolean endsTheLink(int code) {
        return code < -2;
    }

    private static String meaning(String function, int code) {
        // Here this code does not mean an alarm.
        return function.equals("cnc_wrtofs") && code == 15
                ? "the value is outside the range that the control allows for this offset (EW_ALARM)"
                : meaning(code);
    }

    static String meaning(int code) {
        return switch (code) {
            case -17 -> "protocol error, or too many clients (EW_PROTOCOL)";
            case -16 -> "no connection. Check host, port, cable and the control's Ethernet settings (EW_SOCKET)";
            case -15, -7 -> "a part of the library is missing or of another version (EW_NODLL, EW_VERSION)";
            case -8 -> "the handle is not valid (EW_HANDLE)";
            case -2, -1, 10 -> "the control is busy";
            case 1, 6 -> "this control or library does not have the function (EW_FUNC, EW_NOOPT)";
            case 2, 4, 5 -> "the type, axis or value is wrong for this address (EW_LENGTH, EW_ATTRIB, EW_DATA)";
            case 3 -> "there is no such number or address (EW_NUMBER)";
            case 7, 17 -> "it is protected (EW_PROT, EW_PASSWD)";
            case 11 -> "there is no such path (EW_PATH)";
            case 12, 13, 15, 16 -> "the machine's mode or an alarm forbids it";
            default -> "see FANUC's list of return codes";
        };
    }
}
