package org.driftless.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.engine.Problem;
import org.driftless.engine.Status;
import org.driftless.engine.memory.Judgement;
import org.driftless.engine.memory.Measurement;
import org.driftless.engine.memory.ProbeBook;
import org.driftless.files.Json;
import org.driftless.history.History;
import org.driftless.history.Times;
import org.driftless.station.Commands;
import org.driftless.station.Station;
import org.driftless.station.Subjects;
import org.driftless.update.AuditLog;
import org.driftless.update.Updater;
import org.jspecify.annotations.Nullable;

/** Every route. */
final class Routes extends HttpServlet {
    private static final long serialVersionUID = 1L;
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final Map<String, String> FILES = Stream.concat(
                    Stream.of(
                                    "console.js",
                                    "plots.js",
                                    "past.js",
                                    "chart.js",
                                    "shape.js",
                                    "parts.js",
                                    "actions.js",
                                    "dom.js",
                                    "panels.js",
                                    "console.css")
                            .map(name -> Map.entry("/" + name, name.equals("chart.js") ? "/chart.js" : name)),
                    Map.of(
                            "/",
                            "index.html",
                            "/uplot.js",
                            UPLOT + "uPlot.iife.min.js",
                            "/uplot.css",
                            UPLOT + "uPlot.min.css")
                            .entrySet()
                            .stream())
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css");
    private static final int MOST_COMMAND_BYTES = 4096;
    private static final int MOST_HISTORY = 200;

    private record Answer(int status, String type, byte[] body) {
        static Answer json(int status, Object value) {
            return new Answer(status, "application/json", Json.write(value).getBytes(UTF_8));
        }

        static Answer error(int status, String message) {
            return json(status, Map.of("error", message));
        }
    }

    private final transient Station station;
    private final transient History history;
    private final transient AccessCheck gate;
    private final Semaphore upload = new Semaphore(1);

    Routes(Station station, AccessCheck gate) {
        this.station = station;
        this.gate = gate;
        history = new History(station.home(), station::measurements);
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
        Answer answer = answer(request);
        response.setStatus(answer.status());
        response.setContentType(answer.type() + ";charset=utf-8");
        response.setContentLength(answer.body().length);
        response.setHeader("Content-Security-Policy", "default-src 'self'; img-src data:; frame-ancestors 'none'");
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setHeader("Cache-Control", "no-store");
        response.getOutputStream().write(answer.body());
    }

    private Answer answer(HttpServletRequest request) {
        try {
            Optional<AccessCheck.Refusal> refusal = gate.check(request);
            if (refusal.isPresent()) {
                return Answer.error(refusal.get().status(), refusal.get().reason());
            }
            return switch (request.getMethod()) {
                case "GET", "HEAD" -> get(request);
                case "POST" -> post(request);
                default -> Answer.error(405, "Use GET or POST.");
            };
        } catch (Subjects.Changed e) {
            return Answer.error(409, Text.reason(e));
        } catch (InputException e) {
            return Answer.error(400, Text.reason(e));
        } catch (IOException | RuntimeException e) {
            return Answer.error(500, Text.reason(e));
        }
    }

    private Answer get(HttpServletRequest request) throws IOException {
        return switch (request.getRequestURI()) {
            case "/api/status" -> Answer.json(200, station.statusJson());
            case "/api/shapes" ->
                Answer.json(
                        200,
                        Shapes.of(
                                history,
                                station.status(),
                                Optional.ofNullable(request.getParameter("at")).map(any -> time(request, "at"))));
            case "/api/trend" ->
                Answer.json(
                        200,
                        Trend.recent(
                                history,
                                station.status(),
                                "long".equals(request.getParameter("span")),
                                number(request.getParameter("after"))));
            case "/api/day" -> Answer.json(200, Trend.day(history, time(request, "from")));
            case "/api/past" ->
                Answer.json(
                        200,
                        Plots.of(
                                history,
                                time(request, "from"),
                                time(request, "to"),
                                station.status().time(),
                                Objects.requireNonNullElse(request.getParameter("place"), "")));
            case "/api/events" ->
                Answer.json(
                        200,
                        station.events().stream()
                                .map(event ->
                                        Json.object("time", event.time(), "kind", event.kind(), "text", event.text()))
                                .toList());
            case "/api/parts" -> Answer.json(200, parts());
            case "/api/probes" -> Answer.json(200, probes());
            case "/api/history" ->
                Answer.json(
                        200,
                        new AuditLog(station.home())
                                .last(request.getParameter("all") == null ? MOST_HISTORY : Integer.MAX_VALUE).stream()
                                        .map(AuditLog.Entry::toJson)
                                        .toList());
            case "/metrics" ->
                new Answer(
                        200,
                        "text/plain;version=0.0.4",
                        Metrics.of(station.status(), station.pace().missed()).getBytes(UTF_8));
            case "/health" -> health(station.status());
            default -> file(request.getRequestURI());
        };
    }

    private Instant time(HttpServletRequest request, String key) {
        return Times.parse(
                Objects.requireNonNullElse(request.getParameter(key), ""),
                station.status().time(),
                key);
    }

    private List<Map<String, Object>> probes() {
        Instant from = station.status().time().minus(Duration.ofDays(1));
        ProbeBook book = station.measurements();
        return book.measurements()
                .filter(one -> one.time().isAfter(from))
                .map(one -> Json.object(
                        "time",
                        one.time(),
                        "offset",
                        one.axis(),
                        "outcome",
                        book.judgementOf(one).outcome(),
                        "error_um",
                        one.error(),
                        "surprise_um",
                        book.judgementOf(one).innovation()))
                .toList();
    }

    /** By size, its last results in their order of time. */
    private Map<String, Object> parts() {
        ProbeBook book = station.measurements();
        Map<String, Object> bySize = new LinkedHashMap<>();
        for (String size : station.machine().document().section("sizes").keys()) {
            bySize.put(
                    size,
                    book.measurements()
                            .filter(one -> one.axis().equals(size)
                                    && book.judgementOf(one).doubt() != Judgement.Doubt.FAR)
                            .sorted(Comparator.comparing(Measurement::time))
                            .flatMap(one -> one
                                    .gauged()
                                    .map(part -> Json.object(
                                            "time",
                                            one.time(),
                                            "part",
                                            part.part(),
                                            "gauge",
                                            part.gauge(),
                                            "deviation_um",
                                            part.deviation(),
                                            "heat_um",
                                            part.heat(),
                                            "wear_um",
                                            part.wear(),
                                            "edge",
                                            part.edgeSum(),
                                            "outcome",
                                            book.judgementOf(one).outcome()))
                                    .stream())
                            .toList());
        }
        return bySize;
    }

    private Answer health(Status status) {
        boolean cycling = status.problems().stream().noneMatch(problem -> problem.code() == Problem.Code.CYCLE_OVERDUE);
        return Answer.json(
                cycling && status.problems().isEmpty() ? 200 : 503,
                Json.object(
                        "state",
                        status.state(),
                        "cycling",
                        cycling,
                        "problems",
                        status.problems(),
                        "codes",
                        status.problems().stream().map(Problem::code).toList()));
    }

    private static double number(@Nullable String text) {
        return text == null
                ? Double.NEGATIVE_INFINITY
                : Settings.of("query", Map.of("after", text)).number("after");
    }

    private static Answer file(String path) throws IOException {
        String name = FILES.get(path);
        if (name == null) {
            return Answer.error(404, "There is no such page.");
        }
        try (InputStream in = requireNonNull(Routes.class.getResourceAsStream(name), name)) {
            return new Answer(
                    200, requireNonNull(TYPES.get(name.substring(name.lastIndexOf('.') + 1))), in.readAllBytes());
        }
    }

    private Answer post(HttpServletRequest request) throws IOException {
        String command = request.getRequestURI().replaceFirst("^/api/", "");
        String by = "console at " + request.getRemoteAddr();
        if (command.equals("deploy")) {
            return deploy(request, by);
        }
        if (!Commands.NAMES.contains(command)) {
            return Answer.error(404, "There is no such command.");
        }
        return withBody(
                request,
                MOST_COMMAND_BYTES,
                body -> station.commands()
                        .run(command, Json.parse("request", body.length == 0 ? "{}" : new String(body, UTF_8)), by));
    }

    private Answer deploy(HttpServletRequest request, String by) throws IOException {
        if (!upload.tryAcquire()) {
            return Answer.error(429, "Another upload is under way.");
        }
        try {
            // Asking for a parameter would read the body as a form, if the client called it one.
            String name = URLDecoder.decode(
                    String.valueOf(request.getQueryString()).replaceFirst("^(?:.*&)?name=([^&]*).*|.*", "$1"), UTF_8);
            return withBody(
                    request,
                    Updater.MOST_BYTES,
                    body -> station.commands()
                            .deploy(
                                    name.isEmpty() ? "upload.jar" : name,
                                    new ByteArrayInputStream(body),
                                    by,
                                    ("&" + request.getQueryString() + "&").contains("&drop-trims=true&")));
        } finally {
            upload.release();
        }
    }

    private static Answer withBody(HttpServletRequest request, int mostBytes, Function<byte[], String> command)
            throws IOException {
        byte[] body = request.getContentLengthLong() > mostBytes
                ? null
                : request.getInputStream().readNBytes(mostBytes + 1);
        return body == null || body.length > mostBytes
                ? Answer.error(413, "The request is larger than " + mostBytes + " bytes.")
                : Answer.json(200, Map.of("message", command.apply(body)));
    }
}
