package com.example.line;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import org.driftless.api.Settings;
import org.driftless.api.adapter.Adapter;
import org.driftless.api.adapter.Batch;
import org.driftless.api.adapter.Link;
import org.driftless.api.adapter.Point;
import org.driftless.api.adapter.RawType;
import org.driftless.api.adapter.Reading;
import org.driftless.api.adapter.Target;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/** For a device that answers the lines {@code GET name} and {@code SET name value} with a number, or with an error. */
@NullMarked
@Component(configurationPid = Adapter.PID + "line", configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class LineAdapter implements Adapter {
    private final Settings settings;

    @Activate
    public LineAdapter(Map<String, Object> properties) {
        settings = Settings.fromConfiguration(properties);
    }

    @Override
    public Link prepare(Batch batch) {
        String host = settings.allow("host", "port").text("host");
        int port = settings.integer("port", 1, 65_535, 7000);
        for (Point point : batch.points()) {
            if (!point.address().matches("\\w+")) {
                throw point.malformed("T1");
            }
        }
        batch.targets().forEach(target -> target.requireFits(RawType.I16));
        Socket socket = new Socket();
        return new Link() {
            @Override
            public void open() throws IOException {
                socket.connect(
                        new InetSocketAddress(host, port), (int) batch.timeout().toMillis());
            }

            @Override
            public List<Reading> read() throws IOException {
                List<Reading> readings = new ArrayList<>();
                for (Point point : batch.points()) {
                    readings.add(ask("GET " + point.address()));
                }
                return readings;
            }

            @Override
            public List<Reading> write(double[] values) throws IOException {
                List<Reading> stored = new ArrayList<>();
                for (Target target : batch.targets()) {
                    double value = target.round(values[stored.size()], RawType.I16);
                    String request = "SET " + target.point().address() + " " + (int) value;
                    stored.add(Double.isNaN(value) ? Reading.bad("left alone") : ask(request));
                }
                return stored;
            }

            // A lost link throws. A refusal is only a bad reading.
            private Reading ask(String request) throws IOException {
                socket.getOutputStream().write((request + "\n").getBytes(UTF_8));
                String line = new Scanner(socket.getInputStream(), UTF_8).findWithinHorizon(".*\\R", 200);
                if (line == null) {
                    throw new IOException("the device does not answer");
                }
                boolean number = line.matches("-?\\d+(\\.\\d+)?\\s*");
                return number
                        ? Reading.good(Double.parseDouble(line), batch.clock().now())
                        : Reading.bad(line.strip());
            }

            @Override
            public void close() {
                try {
                    socket.close();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        };
    }
}
