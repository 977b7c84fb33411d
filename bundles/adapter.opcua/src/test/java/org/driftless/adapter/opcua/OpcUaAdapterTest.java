package org.driftless.adapter.opcua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.adapter.Adapter;
import org.driftless.api.adapter.Link;
import org.driftless.api.adapter.Location;
import org.driftless.api.adapter.Point;
import org.driftless.api.adapter.Quality;
import org.driftless.api.adapter.Reading;
import org.driftless.support.MiloServer;
import org.driftless.testkit.AdapterConformance;
import org.driftless.testkit.Batches;
import org.driftless.testkit.Cable;
import org.driftless.testkit.CabledDevice;
import org.driftless.testkit.Device;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned;
import org.junit.jupiter.api.Test;

class OpcUaAdapterTest extends AdapterConformance {
    private static final String NODE = "nsu=urn:test;s=";

    private MiloServer server;
    private Adapter adapter;

    private static Adapter over(Cable cable) {
        return new OpcUaAdapter(Map.of("endpoint", "opc.tcp://127.0.0.1:" + cable.port(), "security", "none"));
    }

    @Override
    protected Device start() throws IOException {
        server = new MiloServer();
        server.set("T", Device.SIGNAL_VALUE);
        server.set("Z", (short) 0);
        Cable cable = new Cable(server.port);
        adapter = over(cable);
        return new CabledDevice(
                cable,
                server,
                adapter,
                NODE + "T",
                NODE + "absent",
                NODE + "Z",
                () -> server.get("Z").doubleValue(),
                "milo-.*");
    }

    @Override
    protected boolean overwriteTarget(int value) {
        server.set("Z", (short) value);
        return true;
    }

    @Test
    void writesInEachNodesOwnType() throws IOException {
        server.set("float", 0f);
        server.set("/Channel/Parameter/R[u1,10]", 0.0);
        server.set("long", 0L);
        try (Link link = adapter.prepare(Batches.of(
                List.of(),
                100,
                NODE + "float",
                NODE + "/Channel/Parameter/R[u1,10]",
                NODE + "long",
                NODE + "absent"))) {
            link.open();
            assertThat(link.write(new double[] {1.1, -2.25, -7.6, 1}))
                    .extracting(Reading::isGood)
                    .containsExactly(true, true, true, false);
        }
        assertThat(List.of(server.get("float"), server.get("/Channel/Parameter/R[u1,10]"), server.get("long")))
                .containsExactly(1.1f, -2.25, -8L);
    }

    /** A read races with the news of the loss, so it comes a little later each time. One that waited for its timeout would say so. */
    @Test
    void aReadJustAfterTheLinkIsLostDoesNotWaitForItsTimeout() throws IOException {
        for (int trial = 0; trial < 60; trial++) {
            try (Cable cable = new Cable(server.port)) {
                Link link = over(cable).prepare(Batches.of(List.of(NODE + "T"), 0));
                link.open();
                cable.cut();
                LockSupport.parkNanos(20_000L * trial);
                Throwable failure = catchThrowable(link::read);
                // Closing waits a second for the server.
                new Thread(link::close).start();
                assertThat(failure)
                        .isInstanceOf(IOException.class)
                        .message()
                        .doesNotContainIgnoringCase("timeout", "answer");
            }
        }
    }

    @Test
    void statusBecomesQuality() throws IOException {
        server.set("old", 20.0);
        server.setStatus("old", StatusCodes.Uncertain_LastUsableValue);
        server.setStatus("T", StatusCodes.Bad_SensorFailure);
        server.set("text", "warm");
        try (Link link =
                adapter.prepare(Batches.of(List.of(NODE + "old", NODE + "T", NODE + "text", "nsu=urn:other;s=T"), 0))) {
            link.open();
            List<Reading> readings = link.read();
            assertThat(readings)
                    .extracting(Reading::quality)
                    .containsExactly(Quality.STALE, Quality.BAD, Quality.BAD, Quality.BAD);
            assertThat(readings.get(1).reason()).contains("Bad_SensorFailure");
            assertThat(readings.get(3).reason()).contains("no such namespace", "urn:test");
        }
    }

    @Test
    void anUnsignedTargetIsRefusedOnConnecting() {
        server.set("word", Unsigned.uint(0));
        try (Link link = adapter.prepare(Batches.of(List.of(), 100, NODE + "word"))) {
            assertThatThrownBy(link::open).isInstanceOf(InputException.class).hasMessageContaining("u32 holds 0 to");
        }
    }

    @Test
    void neverFallsBackToNoSecurity() {
        try (Link link = new OpcUaAdapter(Map.of("endpoint", "opc.tcp://127.0.0.1:" + server.port))
                .prepare(Batches.of(List.of(), 0))) {
            assertThatThrownBy(link::open).hasMessageContaining("no endpoint for SignAndEncrypt");
        }
    }

    @Test
    void locatesTheElementsOfAnArray() {
        Function<String, Location> at = prefix ->
                adapter.locate(new Point(prefix + NODE + "row", "test")).orElseThrow();
        assertThat(Stream.of("index=1;", "index=2;", "")
                        .filter(other -> at.apply("index=2;").overlaps(at.apply(other))))
                .containsExactly("index=2;", "");
    }
}
