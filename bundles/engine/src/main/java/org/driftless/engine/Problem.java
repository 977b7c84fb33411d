package org.driftless.engine;

/** What is wrong, why, and what to do. */
public record Problem(String subject, String cause, String remedy) {
    /** The cause while no model has been deployed. */
    public static final String NO_MODEL = "there is none";

    @Override
    public String toString() {
        return subject + ": " + cause + (remedy.isEmpty() ? "" : ". " + remedy + ".");
    }
}
