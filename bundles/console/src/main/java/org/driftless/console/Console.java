package org.driftless.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.Servlet;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.driftless.api.Text;
import org.driftless.engine.Event;
import org.driftless.files.Json;
import org.driftless.files.SafeFiles;
import org.driftless.station.ConsoleSettings;
import org.driftless.station.Control;
import org.driftless.station.Station;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Tells the web server where to listen, and puts the routes on its whiteboard, for as long as a station runs. */
@Component(
        service = {},
        reference = @Reference(name = "edits", service = Station.class, updated = "edited"))
public final class Console {

    private final Configuration server;
    private final Station station;

    private final ServiceRegistration<Servlet> routes;
    private Optional<ConsoleSettings> listening = Optional.empty();

    @Activate
    public Console(BundleContext context, @Reference ConfigurationAdmin admin, @Reference Station station)
            throws IOException {

        this.station = station;
        server = admin.getConfiguration("org.apache.felix.http", "?");

        AccessCheck gate = new AccessCheck(
                token(station.home().resolve("state").resolve(ConsoleSettings.TOKEN_FILE)),
                () -> ConsoleSettings.read(station.machine()));
        routes = context.registerService(
                Servlet.class,
                new Routes(station, gate),
                FrameworkUtil.asDictionary(Map.of("osgi.http.whiteboard.servlet.pattern", "/*")));
        edited(station);
    }

    private static String token(Path file) throws IOException {
        if (file.toFile().length() < 16) {
            SafeFiles.replacePrivate(file, (Control.newToken() + "\n").getBytes(UTF_8));
        }
        return Files.readString(file).strip();
    }

    synchronized void edited(Station edited) throws IOException {
        Optional<ConsoleSettings> wanted = ConsoleSettings.read(edited.machine());
        boolean samePort = wanted.map(ConsoleSettings::port).equals(listening.map(ConsoleSettings::port));
        listening = wanted.filter(settings -> samePort || isFree(settings));
        server.update(FrameworkUtil.asDictionary(
                listening.map(Console::jetty).orElse(Map.of("org.apache.felix.http.enable", false))));
        listening.ifPresent(settings -> station.note(Event.Kind.CONSOLE, "console: " + settings.url()));
    }

    // The web server would only log its failure, where nobody looks.
    private boolean isFree(ConsoleSettings settings) {
        try (ServerSocket probe = new ServerSocket(settings.port(), 1, InetAddress.getByName(settings.host()))) {
            return probe.isBound();
        } catch (IOException e) {
            station.note(
                    Event.Kind.CONSOLE,
                    "console: it cannot listen at " + settings.url() + " (" + Text.reason(e)
                            + "). Change console.port or console.host; compensation goes on.");
            return false;
        }
    }

    private static Map<String, Object> jetty(ConsoleSettings settings) {
        Map<String, Object> jetty = Json.object(
                "org.apache.felix.http.host", settings.host(),
                "org.apache.felix.http.enable", settings.keyStore().isEmpty(),
                "org.apache.felix.https.enable", settings.keyStore().isPresent(),
                "org.osgi.service.http.port", settings.port(),
                "org.osgi.service.http.port.secure", settings.port(),
                "org.apache.felix.http.timeout", 10_000,
                "org.apache.felix.http.jetty.threadpool.max", 16,
                "org.apache.felix.http.jetty.sendServerHeader", false,
                "org.apache.felix.https.ssl.sni.hostCheck", false);
        settings.keyStore().ifPresent(file -> {
            jetty.put("org.apache.felix.https.keystore", file.toString());
            jetty.put(
                    "org.apache.felix.https.keystore.password",
                    String.valueOf(System.getenv(settings.passwordVariable())));
        });
        return jetty;
    }

    @Deactivate
    void close() throws IOException {

        routes.unregister();
        server.delete();
    }
}
