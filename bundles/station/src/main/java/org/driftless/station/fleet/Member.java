package org.driftless.station.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.files.Certificates;
import org.driftless.files.Json;
import org.driftless.station.Control;
import org.driftless.station.HandedFile;

/** One machine of a fleet: its console, or its home on this computer. Files are relative to the fleet file. */
record Member(String name, Settings entry, Path folder) {
    private static final int MOST_BYTES = 4 << 20;

    private static final Duration LONGEST_TRIAL = Duration.ofMinutes(5);
    private static final Duration LONGEST_COMMAND = Duration.ofSeconds(20);

    /** By the file of certificates that they trust. Making one takes longer than a machine takes to answer. */
    private static final Map<Optional<Path>, HttpClient> CLIENTS = new ConcurrentHashMap<>();

    Member {
        entry.allow("url", "home", "token-file", "ca-file");
        if (entry.has("url") == entry.has("home")
                || !entry.text("url", "http://a")
                        .matches("https?://([A-Za-z0-9.-]+|\\[[0-9a-fA-F:]+])(:\\d{1,5})?/?")) {
            throw entry.error(
                    "url",
                    "a machine needs a 'home' or a 'url' with http:// or https://, no user and no path",
                    "Write it like {url: \"https://mill-7:8480\", token-file: tokens/mill-7}");
        }
    }

    Settings status() {
        return entry.has("home") ? local(Map.of("command", "status")) : http("status", Optional.empty());
    }

    /** Returns the machine's answer. Like all here, it throws an {@link InputException} for a refusal or for no answer. */
    String deploy(Path bundle, boolean dropTrims) throws IOException {
        if (entry.has("home")) {
            try (HandedFile file = HandedFile.of(bundle, folder.resolve(entry.text("home")))) {
                return local(Map.of("command", "deploy", "file", file.path().toString(), "drop-trims", dropTrims))
                        .text("message");
            }
        }
        return http(
                        "deploy?name=" + URLEncoder.encode(String.valueOf(bundle.getFileName()), UTF_8)
                                + (dropTrims ? "&drop-trims=true" : ""),
                        Optional.of(Files.readAllBytes(bundle)))
                .text("message");
    }

    String rollback(String bundle) {
        return (entry.has("home")
                        ? local(Map.of("command", "rollback", "name", bundle))
                        : http(
                                "rollback",
                                Optional.of(Json.write(Map.of("name", bundle)).getBytes(UTF_8))))
                .text("message");
    }

    private Settings local(Map<String, Object> request) {
        Map<String, Object> signed = new HashMap<>(request);
        signed.put("by", System.getProperty("user.name", "fleet"));
        Path home = folder.resolve(entry.text("home"));
        return answer(Control.ask(home, signed)
                .orElseThrow(() -> Files.isDirectory(home)
                        ? new InputException(name, "Driftless is not running in its home", "Start it")
                        : entry.error("home", "there is no such folder", "Give it relative to the fleet file")));
    }

    private Settings answer(String json) {
        Settings answer = Json.parse(name, json);
        if (answer.has("error")) {
            throw new InputException(name, answer.text("error").replaceFirst("\\.$", ""), "Nothing more was done");
        }
        return answer;
    }

    /** Only a change carries the token, and no redirect is followed, so it goes to its own machine alone. */
    private Settings http(String route, Optional<byte[]> body) {
        Optional<String> token = body.map(change -> token());
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create(entry.text("url").replaceFirst("/$", "") + "/api/" + route))
                .timeout(route.startsWith("deploy") ? LONGEST_TRIAL : LONGEST_COMMAND);
        body.ifPresent(bytes -> request.POST(HttpRequest.BodyPublishers.ofByteArray(bytes))
                .header("Authorization", "Bearer " + token.orElseThrow()));
        try {
            HttpResponse<InputStream> response =
                    client().send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
            String text = read(response.body());
            if (!text.matches(
                    response.statusCode() / 100 == 2
                            ? "(?s)\\{.*\"(state|message|error)\".*"
                            : "(?s)\\{\\s*\"error\"\\s*:\\s*\".*")) {
                throw new IOException(
                        "the answer, with HTTP status " + response.statusCode() + ", is not a Driftless console's");
            }
            return answer(token.filter(secret -> secret.length() >= 8)
                    .map(secret -> text.replace(secret, "(the token)"))
                    .orElse(text));
        } catch (IOException e) {
            throw new InputException(
                    name,
                    "it cannot be reached" + (e.getMessage() == null ? "" : ": " + Text.reason(e)),
                    entry.text("url").startsWith("https")
                            ? "Check its url; for a certificate of its own, give a ca-file"
                            : "Check its url, and that it runs with a console");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InputException(name, "the wait was stopped, so the outcome is unknown", "See its status");
        }
    }

    /** A request's own timeout ends with the headers. */
    private static String read(InputStream body) throws IOException, InterruptedException {
        FutureTask<byte[]> reading = new FutureTask<>(() -> body.readNBytes(MOST_BYTES));
        Thread thread = new Thread(reading, "driftless fleet");
        thread.setDaemon(true);
        thread.start();
        try (body) {
            return new String(reading.get(Fleet.TIMEOUT.toMillis(), TimeUnit.MILLISECONDS), UTF_8);
        } catch (ExecutionException | TimeoutException e) {
            throw new IOException("its answer broke off, so the outcome is unknown", e);
        } finally {
            reading.cancel(true);
        }
    }

    /** Throws if a change could not be sent for want of it. */
    void requireToken() {
        if (entry.has("url")) {
            token();
        }
    }

    private String token() {
        Path file = folder.resolve(entry.text("token-file"));
        try {
            String token = Files.size(file) > 1000
                    ? ""
                    : Files.readString(file).replace("\uFEFF", "").strip();
            if (!token.matches("[!-~]+")) {
                throw entry.error(
                        "token-file",
                        "it does not hold one token",
                        "Copy state/console-token from that machine's home");
            }
            return token;
        } catch (IOException e) {
            throw InputException.of(file, e);
        }
    }

    private HttpClient client() {
        return CLIENTS.computeIfAbsent(
                Optional.of("ca-file").filter(entry::has).map(key -> folder.resolve(entry.text(key))), trusted -> {
                    HttpClient.Builder client = HttpClient.newBuilder()
                            .version(HttpClient.Version.HTTP_1_1)
                            .proxy(HttpClient.Builder.NO_PROXY)
                            .connectTimeout(Fleet.TIMEOUT);
                    trusted.map(Certificates::trusting).ifPresent(client::sslContext);
                    return client.build();
                });
    }
}
