package org.driftless.support;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.ManagedNamespaceWithLifecycle;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransport;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransportConfig;

/** An OPC UA server without security, whose variables are {@code nsu=urn:test;s=NAME}. */
public final class MiloServer implements Closeable {
    public final int port = Needs.freePort();

    private final OpcUaServer server;
    private final Variables variables;
    private final Map<String, UaVariableNode> nodes = new ConcurrentHashMap<>();

    public MiloServer() {
        EndpointConfig endpoint = EndpointConfig.newBuilder()
                .setBindAddress("127.0.0.1")
                .setHostname("127.0.0.1")
                .setBindPort(port)
                .addTokenPolicy(OpcUaServerConfig.USER_TOKEN_POLICY_ANONYMOUS)
                .build();
        OpcUaServerConfig config = OpcUaServerConfig.builder()
                .setApplicationUri("urn:test:server")
                .setEndpoints(Set.of(endpoint))
                .setCertificateManager(new DefaultCertificateManager(new MemoryCertificateQuarantine()))
                .build();
        server = new OpcUaServer(
                config,
                profile -> new OpcTcpServerTransport(
                        OpcTcpServerTransportConfig.newBuilder().build()));
        variables = new Variables(server);
        variables.startup();
        server.startup().join();
    }

    /** Sets a variable. The first value decides its type. */
    public void set(String name, Object value) {
        nodes.computeIfAbsent(
                        name,
                        key -> variables.add(
                                name,
                                new Variant(value).getDataType().orElseThrow().getNodeId()))
                .setValue(new DataValue(new Variant(value)));
    }

    public void setStatus(String name, long status) {
        UaVariableNode node = requireNonNull(nodes.get(name));
        node.setValue(new DataValue(node.getValue().getValue(), new StatusCode(status)));
    }

    public Number get(String name) {
        return (Number) requireNonNull(
                requireNonNull(nodes.get(name)).getValue().getValue().getValue());
    }

    @Override
    public void close() {
        variables.shutdown();
        server.shutdown().join();
    }

    private static final class Variables extends ManagedNamespaceWithLifecycle {
        Variables(OpcUaServer server) {
            super(server, "urn:test");
        }

        UaVariableNode add(String name, NodeId type) {
            return new UaVariableNode.UaVariableNodeBuilder(getNodeContext())
                    .setNodeId(newNodeId(name))
                    .setBrowseName(newQualifiedName(name))
                    .setDisplayName(LocalizedText.english(name))
                    .setAccessLevel(AccessLevel.READ_WRITE)
                    .setUserAccessLevel(AccessLevel.READ_WRITE)
                    .setDataType(type)
                    .setTypeDefinition(NodeIds.BaseDataVariableType)
                    .buildAndAdd();
        }

        // Nothing subscribes to these variables.
        @Override
        public void onDataItemsCreated(List<DataItem> items) {}

        @Override
        public void onDataItemsModified(List<DataItem> items) {}

        @Override
        public void onDataItemsDeleted(List<DataItem> items) {}

        @Override
        public void onMonitoringModeChanged(List<MonitoredItem> items) {}
    }
}
