package org.driftless.adapter.opcua;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.driftless.api.adapter.Point;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned;

/** An address such as {@code nsu=urn:example;s=Ambient}. The URI's index can change, so it is looked up on every connect. */
record NodeAddress(Optional<String> uri, NodeId node) {
    private static final Pattern FORM = Pattern.compile("(?:nsu=([^;]+);)?((?:ns=\\d{1,4};)?[isgb]=.+)");

    static NodeAddress parse(Point point) {
        Matcher parts = FORM.matcher(point.address());
        return Optional.of(parts)
                .filter(Matcher::matches)
                .flatMap(found -> NodeId.parseSafe(parts.group(2)))
                .map(node -> new NodeAddress(
                        Optional.ofNullable(parts.group(1))
                                .map(text -> text.replace("%3B", ";").replace("%25", "%")),
                        node))
                .orElseThrow(() -> point.malformed("nsu=urn:example;s=Ambient or nsu=urn:example;i=1001"));
    }

    /** The node on a server with these namespaces; the null node, which no server has, if its namespace is missing. */
    NodeId resolve(List<String> namespaces) {
        return uri.map(namespaces::indexOf)
                .map(index -> index < 0 ? NodeId.NULL_VALUE : node.withNamespaceIndex(Unsigned.ushort(index)))
                .orElse(node);
    }
}
