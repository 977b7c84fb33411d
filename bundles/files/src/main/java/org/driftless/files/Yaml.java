package org.driftless.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Present;
import org.snakeyaml.engine.v2.api.lowlevel.Serialize;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.composer.Composer;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** YAML to {@link Settings} and back. Scalars stay text until a getter asks for a type, so 1.10 stays 1.10. */
public final class Yaml {
    /** The largest file, in bytes. */
    public static final int MAX_BYTES = 2 << 20;

    private static final int MAX_DEPTH = 20;
    private static final int MAX_VALUES = 500_000;
    private static final DumpSettings DUMP = DumpSettings.builder()
            .setWidth(160)
            .setIndicatorIndent(2)
            .setIndentWithIndicator(true)
            .build();

    private final String file;
    private final Map<String, Integer> lines = new HashMap<>();
    private int values;

    private Yaml(String file) {
        this.file = file;
    }

    public static Settings read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return read(file.toString(), in);
        } catch (IOException e) {
            throw InputException.of(file, e);
        }
    }

    public static Settings read(String name, InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw new InputException(name, "the file is larger than 2 MiB", "Check that it is the right file");
        }
        return parse(name, Encodings.text(bytes).replace('\u00A0', ' '));
    }

    public static Settings parse(String name, String text) {
        LoadSettings settings = LoadSettings.builder()
                .setLabel(name)
                .setBufferSize(text.length() + 1)
                .build();
        Yaml yaml = new Yaml(name);
        try {
            Parser events = yaml.new DepthLimit(new ParserImpl(settings, new StreamReader(settings, text)));
            if (!(new Composer(settings, events).getSingleNode().orElse(null) instanceof MappingNode root)) {
                throw new InputException(name, "it holds no 'key: value' lines", "Check that it is the right file");
            }
            return Settings.of(name, yaml.toMap(root, "", 0), yaml.lines);
        } catch (MarkedYamlEngineException e) {
            String line =
                    e.getProblemMark().map(mark -> ":" + (mark.getLine() + 1)).orElse("");
            throw new InputException(
                    name + line,
                    "not valid YAML: " + Text.printable(e.getProblem()),
                    "Indent with spaces, close brackets, and quote text that holds a colon or a backslash in single quotes");
        } catch (YamlEngineException e) {
            throw new InputException(
                    name,
                    "not valid YAML: " + Text.printable(String.valueOf(e.getMessage())),
                    "Save it as plain UTF-8 text");
        }
    }

    /** Writes nested maps, lists and scalars. A collection of scalars goes on one line. */
    public static String write(Map<String, ?> document) {
        return new Present(DUMP)
                .emitToString(
                        new Serialize(DUMP).serializeOne(toNode(document, true)).iterator());
    }

    /** The composer recurses, so the depth is checked on the flat events that it takes. */
    private final class DepthLimit implements Parser {
        private final Parser events;
        private int depth;

        DepthLimit(Parser events) {
            this.events = events;
        }

        @Override
        public Event next() {
            Event event = events.next();
            depth += event instanceof CollectionStartEvent ? 1 : event instanceof CollectionEndEvent ? -1 : 0;
            requireWithinLimits(depth);
            return event;
        }

        @Override
        public boolean hasNext() {
            return events.hasNext();
        }

        @Override
        public boolean checkEvent(Event.ID choice) {
            return events.checkEvent(choice);
        }

        @Override
        public Event peekEvent() {
            return events.peekEvent();
        }
    }

    private void requireWithinLimits(int depth) {
        if (depth > MAX_DEPTH || values > MAX_VALUES) {
            throw new InputException(
                    file,
                    "it nests deeper than " + MAX_DEPTH + " levels or expands to over " + MAX_VALUES + " values",
                    "Flatten it, and check its aliases");
        }
    }

    private Map<String, Object> toMap(MappingNode node, String path, int depth) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (NodeTuple entry : node.getValue()) {
            int line = lineOf(entry.getKeyNode());
            if (!(entry.getKeyNode() instanceof ScalarNode key)) {
                throw new InputException(
                        file + ":" + line, "a key is not plain text", "Check the brackets on this line");
            }
            String child = path.isEmpty() ? key.getValue() : path + "." + key.getValue();
            lines.put(child, line);
            if (map.put(key.getValue(), toValue(entry.getValueNode(), child, depth + 1)) != null) {
                throw new InputException(
                        file + ":" + line,
                        "the key " + Text.quote(key.getValue()) + " stands twice",
                        "Remove or rename one");
            }
        }
        return map;
    }

    private Object toValue(Node node, String path, int depth) {
        values++;
        requireWithinLimits(depth);
        if (node instanceof MappingNode mapping) {
            lines.putIfAbsent(path, lineOf(node));
            return toMap(mapping, path, depth);
        }
        if (node instanceof SequenceNode sequence) {
            List<Object> list = new ArrayList<>();
            sequence.getValue().forEach(item -> list.add(toValue(item, path + "[" + list.size() + "]", depth + 1)));
            return list;
        }
        return ((ScalarNode) node).getValue();
    }

    private static int lineOf(Node node) {
        return node.getStartMark().map(mark -> mark.getLine() + 1).orElse(1);
    }

    private static Node toNode(Object value, boolean root) {
        if (value instanceof Map<?, ?> map) {
            List<NodeTuple> entries = new ArrayList<>();
            map.forEach((key, item) -> entries.add(new NodeTuple(toNode(key, false), toNode(item, false))));
            boolean flat = !root && map.values().stream().allMatch(Yaml::isFlat);
            return new MappingNode(Tag.MAP, entries, flat ? FlowStyle.FLOW : FlowStyle.BLOCK);
        }
        if (value instanceof double[] numbers) {
            return toNode(Arrays.stream(numbers).boxed().toList(), false);
        }
        if (value instanceof Collection<?> list) {
            return new SequenceNode(
                    Tag.SEQ,
                    list.stream().map(item -> toNode(item, false)).toList(),
                    isFlat(list) ? FlowStyle.FLOW : FlowStyle.BLOCK);
        }
        String text = value instanceof Double number ? shortest(number.toString()) : value.toString();
        return new ScalarNode(DUMP.getSchema().getScalarResolver().resolve(text, true), text, ScalarStyle.PLAIN);
    }

    private static String shortest(String number) {
        return number.endsWith(".0") ? number.substring(0, number.length() - 2) : number.replace('E', 'e');
    }

    private static boolean isFlat(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.containsKey("free");
        }
        return !(value instanceof Collection<?> list) || list.stream().allMatch(Yaml::isFlat);
    }
}
