package com.example.line;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Map;
import java.util.Scanner;
import java.util.concurrent.ConcurrentHashMap;
import org.driftless.testkit.AdapterConformance;
import org.driftless.testkit.Cable;
import org.driftless.testkit.CabledDevice;
import org.driftless.testkit.Device;

class LineAdapterTest extends AdapterConformance {
    private final Map<String, String> values = new ConcurrentHashMap<>(Map.of("T1", "215", "Z", "0"));

    @Override
    protected Device start() throws IOException {
        ServerSocket server = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
        new Thread(() -> serve(server), "device").start();
        Cable cable = new Cable(server.getLocalPort());
        LineAdapter adapter = new LineAdapter(Map.of("host", "127.0.0.1", "port", cable.port()));
        return new CabledDevice(
                cable, server, adapter, "T1", "T2", "Z", () -> Double.parseDouble(values.get("Z")), "device");
    }

    private void serve(ServerSocket server) {
        while (!server.isClosed()) {
            try (Socket client = server.accept();
                    Scanner words = new Scanner(client.getInputStream(), UTF_8)) {
                while (words.hasNext()) {
                    String answer = words.next().equals("SET")
                            ? values.compute(words.next(), (name, old) -> words.next())
                            : values.getOrDefault(words.next(), "no such value");
                    client.getOutputStream().write((answer + "\n").getBytes(UTF_8));
                }
            } catch (IOException closed) {
                // The loop's condition says whether the server or only the client is gone.
            }
        }
    }
}
