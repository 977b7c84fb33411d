package org.driftless.station;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.driftless.api.Settings;
import org.driftless.engine.machine.Machine;

/**
 * The {@code console} section.
 *
 * @param host the address that it listens on
 * @param names the host names, besides that address and localhost, that browsers may use
 * @param keyStore a PKCS #12 file, if it speaks TLS
 * @param passwordVariable the environment variable with that file's password
 */
public record ConsoleSettings(
        String host, int port, List<String> names, Optional<Path> keyStore, String passwordVariable) {

    /** The file, in a home's state folder, with the token that every change needs. */
    public static final String TOKEN_FILE = "console-token";

    /** None if the machine has no console. */
    public static Optional<ConsoleSettings> read(Machine machine) {
        Settings console = machine.document().section("console").allow("host", "port", "names", "tls");
        Settings tls = console.section("tls").allow("keystore", "password-env");
        if (console.has("tls")
                && (!Files.isReadable(tls.path("keystore")) || System.getenv(tls.text("password-env")) == null)) {
            throw console.error(
                    "tls",
                    "the key store cannot be read, or its password's variable is not set",
                    "Check 'keystore' and 'password-env'");
        }
        return !machine.document().has("console")
                ? Optional.empty()
                : Optional.of(new ConsoleSettings(
                        console.text("host", "127.0.0.1"),
                        console.integer("port", 1, 65_535, 8480),
                        console.texts("names"),
                        console.has("tls") ? Optional.of(tls.path("keystore")) : Optional.empty(),
                        tls.text("password-env", "")));
    }

    public String url() {
        return (keyStore.isPresent() ? "https://" : "http://") + (host.contains(":") ? "[" + host + "]" : host) + ":"
                + port + "/";
    }
}
