package org.driftless.adapter.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.api.adapter.Batch;
import org.driftless.api.adapter.LatestLink;
import org.driftless.api.adapter.Point;
import org.driftless.files.Certificates;
import org.driftless.files.Json;
import org.driftless.files.Passwords;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;

/** One clean session. It does not outlive its connection, so the engine's next link subscribes anew. */
final class MqttLink extends LatestLink {
    private static final int MOST_BYTES = 64 << 10;
    /** A broker that has gone silent is noticed within twice so many seconds. */
    private static final int KEEP_ALIVE = 5;

    /** The seconds by which a gateway's clock may be ahead. */
    private static final double CLOCKS_APART = 60;

    private final Batch batch;
    private final Settings settings;
    private final Map<String, Set<String>> byTopic = new TreeMap<>();
    private @Nullable MqttAsyncClient client;
    private boolean closed;

    MqttLink(Batch batch, Settings settings) {
        super(batch, settings.has("max-age") ? settings.positive("max-age", "s") : 90);
        this.batch = batch;
        this.settings = settings;
        if (!settings.text("url").matches("(tcp|ssl)://([A-Za-z0-9.-]+|\\[[0-9a-fA-F:]+])(:\\d{1,5})?")
                || (settings.has("ca-file") && !settings.text("url").startsWith("ssl"))) {
            throw settings.error(
                    "url",
                    "it is no broker's address, or has a ca-file and no TLS",
                    "Write it like tcp://127.0.0.1:1883 or ssl://broker:8883, with no user in it");
        }
        for (Point point : batch.points()) {
            if (!point.address().matches("([^#+\\x00 ]{1,200}|[^#+\\x00/]{0,200}/[^#+\\x00]{0,800})(#/.*)?")) {
                throw point.malformed(
                        "a topic with no wildcard, such as shop/mill/bearing or shop/gateway#/room/celsius");
            }
            byTopic.computeIfAbsent(point.address().split("#", 2)[0], topic -> new TreeSet<>())
                    .add(point.address());
        }
    }

    @Override
    public void open() throws IOException {
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setKeepAliveInterval(KEEP_ALIVE);
        options.setConnectionTimeout((int) Math.max(1, batch.timeout().toSeconds() / 2));
        if (settings.has("user")) {
            options.setUserName(settings.text("user"));
            options.setPassword(
                    (settings.has("password-file") || settings.has("password-env") ? Passwords.of(settings) : "")
                            .toCharArray());
        }
        if (settings.has("ca-file")) {
            options.setSocketFactory(
                    Certificates.trusting(settings.path("ca-file")).getSocketFactory());
        }
        long patience = Math.max(1, batch.timeout().toMillis() * 7 / 10);
        try {
            MqttAsyncClient opened = begin();
            opened.connect(options).waitForCompletion(patience);
            for (String topic : byTopic.keySet()) {
                IMqttToken subscribed = opened.subscribe(topic, 0, this::take);
                subscribed.waitForCompletion(patience);
                if (subscribed.getGrantedQos()[0] == MqttException.REASON_CODE_SUBSCRIBE_FAILED) {
                    requireNonNull(byTopic.get(topic))
                            .forEach(address -> fail(address, "the broker does not allow this topic"));
                }
            }
        } catch (MqttException e) {
            throw new IOException(
                    "no session with " + settings.text("url") + " ("
                            + Text.reason(Objects.requireNonNullElse(e.getCause(), e))
                            + "). Check url, user, password and ca-file",
                    e);
        }
    }

    private synchronized MqttAsyncClient begin() throws MqttException {
        if (closed) {
            throw new MqttException(MqttException.REASON_CODE_CLIENT_CLOSED);
        }
        client = new MqttAsyncClient(
                settings.text("url"),
                "driftless" + UUID.randomUUID().toString().substring(24),
                new MemoryPersistence());
        return client;
    }

    /** A retained message may be days old. One that is published while we listen is never marked so. */
    private void take(String topic, MqttMessage message) {
        for (String address : message.isRetained() ? Set.<String>of() : byTopic.getOrDefault(topic, Set.of())) {
            try {
                if (message.getPayload().length > MOST_BYTES) {
                    throw new InputException("payload", "it is over 64 KiB", "Publish the value by itself");
                }
                String payload = new String(message.getPayload(), UTF_8);
                // A gateway may publish several sensors in turn on one topic, so a payload without the value changes
                // nothing.
                (address.contains("#") ? find(payload, address.substring(topic.length() + 1)) : Optional.of(payload))
                        .ifPresent(value -> offer(address, value, address.contains("#") ? age(payload) : 0));
            } catch (InputException e) {
                fail(address, Text.reason(e).replaceFirst("\\.$", ""));
            }
        }
    }

    /** By a JSON pointer, as in RFC 6901. A step such as {@code Id=0316A2} takes the child that has that member, wherever it stands. */
    private static Optional<String> find(String payload, String pointer) {
        Object node = Json.tree("payload", payload);
        for (String step : pointer.substring(1).split("/", -1)) {
            String key = step.replace("~1", "/").replace("~0", "~");
            node = key.contains("=") && !(node instanceof Map<?, ?> own && own.containsKey(key))
                    ? child(node, key.split("=", 2))
                    : node instanceof Map<?, ?> map
                            ? member(map, key)
                            : node instanceof List<?> list
                                            && step.matches("\\d{1,6}")
                                            && Integer.parseInt(step) < list.size()
                                    ? Objects.requireNonNullElse(list.get(Integer.parseInt(step)), "null")
                                    : null;
        }
        return Optional.ofNullable(node)
                .map(value -> value instanceof Boolean flag ? (flag ? "1" : "0") : value.toString());
    }

    private static @Nullable Object child(@Nullable Object node, String[] wanted) {
        Collection<?> children =
                node instanceof Map<?, ?> map ? map.values() : node instanceof List<?> list ? list : List.of();
        return children.stream()
                .filter(child -> child instanceof Map<?, ?> own
                        && wanted[1].equalsIgnoreCase(
                                String.valueOf(own.get(wanted[0])).replaceFirst("\\.0$", "")))
                .findFirst()
                .orElse(null);
    }

    /** In ISO 8601. With no zone it is this computer's. */
    private double millis(String stamp) {
        String text = stamp.strip().replace(' ', 'T').replaceFirst("([-+]\\d\\d)(\\d\\d)$", "$1:$2");
        try {
            return (double) (text.matches(".*T.*[-+Zz].*")
                            ? OffsetDateTime.parse(text).toInstant()
                            : LocalDateTime.parse(text)
                                    .atZone(ZoneId.systemDefault())
                                    .toInstant())
                    .toEpochMilli();
        } catch (DateTimeParseException | ArithmeticException e) {
            throw settings.error(
                    "time",
                    Text.quote(stamp) + " is no time",
                    "Have it sent like 2026-03-17T14:30:00Z, or in seconds since 1970");
        }
    }

    /** A null says that the sensor has no value, which a missing key does not. */
    private static @Nullable Object member(Map<?, ?> map, String key) {
        return map.containsKey(key) ? Objects.requireNonNullElse(map.get(key), "null") : null;
    }

    private double age(String payload) {
        if (!settings.has("time")) {
            return 0;
        }
        String stamp = find(payload, "/" + settings.text("time").replaceFirst("^#?/", ""))
                .orElseThrow(() -> settings.error("time", "the payload has nothing there", "Check the pointer"));
        double number = stamp.matches("\\d+(\\.\\d+)?([eE]\\d+)?") ? Double.parseDouble(stamp) : millis(stamp);
        // No sensor's seconds reach so far, so these are milliseconds.
        double age = (double) batch.clock().now().toEpochMilli() / 1e3 - (number > 1e11 ? number / 1e3 : number);
        if (age < -CLOCKS_APART) {
            throw settings.error(
                    "time",
                    "the payload's time is in the future",
                    "Set both clocks, and count in seconds or milliseconds");
        }
        return Math.max(0, age);
    }

    @Override
    protected synchronized void refresh() throws IOException {
        if (closed || client == null || !client.isConnected()) {
            throw new IOException("the connection to " + settings.text("url") + " is lost");
        }
    }

    @Override
    public synchronized void close() {
        if (!closed && client != null) {
            try {
                client.disconnectForcibly(0, 0, false);
                client.close(true);
            } catch (MqttException gone) {
                // Its socket is closed, which ends its threads.
            }
        }
        closed = true;
    }
}
