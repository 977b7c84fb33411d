package org.driftless.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** An OPC UA server on an independent stack, installed from npm. It demands encryption, and the login service with right-secret. */
public final class NodeOpcUaServer implements AutoCloseable {
    public final int port = Needs.freePort();
    private final Process server;

    public NodeOpcUaServer(Path certificates) throws IOException, InterruptedException {
        String node = Needs.program("node").toString();
        Path module = Needs.checkout().resolve("runtime/test-support").toAbsolutePath();
        Path folder = Files.createDirectories(module.resolve("target/node-opcua"));
        if (!Files.exists(folder.resolve("node_modules/node-opcua"))) {
            Needs.run(
                    folder,
                    Needs.program("npm").toString(),
                    "install",
                    "--prefix",
                    ".",
                    "--no-audit",
                    "--no-fund",
                    "--ignore-scripts",
                    "node-opcua@2.182.2");
        }
        Files.copy(
                module.resolve("src/main/js/server.js"),
                folder.resolve("server.js"),
                StandardCopyOption.REPLACE_EXISTING);
        server = new ProcessBuilder(node, "server.js", String.valueOf(port), certificates.toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        StringBuilder said = new StringBuilder();
        if (server.inputReader(UTF_8)
                .lines()
                .noneMatch(line -> said.append(line).indexOf("listening") >= 0)) {
            throw new IOException("node-opcua did not start: " + said);
        }
    }

    @Override
    public void close() {
        server.destroyForcibly().onExit().join();
    }
}
