package org.driftless.logs.rows;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.driftless.api.InputException;
import org.driftless.logs.cells.UnitWords;

/** A trace of SINUMERIK Operate, in XML. A record has only the values that have changed. No entity is resolved. */
final class TraceRows extends TranslatedRows {
    private static final int DEEPEST = 32;
    private static final long MOST_CHARACTERS = 256 << 20;
    private static final int MOST_SIGNALS = 2000;

    /** The bits of "no value", which the control writes as a whole number. */
    private static final Pattern NO_VALUE = Pattern.compile("-?92\\d{17}(\\.\\d*)?");

    private final Path file;
    private final XMLStreamReader xml;
    private final List<String> titles = new ArrayList<>(List.of("time [s]"));

    /** By each signal's id, in the order of the titles. */
    private final Map<String, String> values = new LinkedHashMap<>();

    private int depth;
    private boolean hasRecords;

    TraceRows(Path file, Reader text) {
        super("a SINUMERIK trace in XML");
        this.file = file;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            xml = factory.createXMLStreamReader(new FilterReader(text) {
                private long count;

                @Override
                public int read(char[] into, int offset, int length) throws IOException {
                    int read = super.read(into, offset, length);
                    count += Math.max(0, read);
                    if (count > MOST_CHARACTERS) {
                        throw new InputException(
                                file.toString(),
                                "this XML is larger than 256 MiB",
                                "Record a shorter trace, or save it as CSV");
                    }
                    return read;
                }
            });
        } catch (XMLStreamException e) {
            throw broken(e);
        }
    }

    static boolean isXml(String start) {
        return start.stripLeading().startsWith("<?xml") || start.stripLeading().startsWith("<traceSession");
    }

    private InputException broken(XMLStreamException e) {
        return new InputException(
                file + (e.getLocation() == null ? "" : ":" + e.getLocation().getLineNumber()),
                "this XML is not whole, or uses an entity",
                "Save the trace again");
    }

    private InputException refusal(String cause, String remedy) {
        return new InputException(file + ":" + xml.getLocation().getLineNumber(), cause, remedy);
    }

    @Override
    boolean readOn() {
        try {
            int event = xml.hasNext() ? xml.next() : XMLStreamConstants.END_DOCUMENT;
            depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
            if (event == XMLStreamConstants.DTD || depth > DEEPEST) {
                throw refusal(
                        "this XML has a DOCTYPE, or is nested over " + DEEPEST + " deep",
                        "Give the trace as the control saved it");
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                take(xml.getLocalName());
            }
            return event != XMLStreamConstants.END_DOCUMENT;
        } catch (XMLStreamException e) {
            throw broken(e);
        }
    }

    private void take(String element) {
        if (depth == 1 && !element.equals("traceSession")) {
            throw refusal("this XML is no SINUMERIK trace", "Export the measurement as CSV or .xlsx");
        } else if (element.equals("dataSignal") && (hasRecords || values.size() == MOST_SIGNALS)) {
            throw refusal(
                    "it has several recordings, or over " + MOST_SIGNALS + " signals",
                    "Save each recording in a file of its own");
        } else if (element.equals("dataSignal") && values.put(attribute("id"), "") == null) {
            titles.add(title(
                    Stream.of("description", "name", "id")
                            .map(this::attribute)
                            .filter(name -> !name.isEmpty())
                            .findFirst()
                            .orElse("")
                            .replace(" (64 bit)", ""),
                    unit()));
        } else if (element.equals("rec")) {
            if (!hasRecords) {
                add(0, titles);
            }
            hasRecords = true;
            IntStream.range(0, xml.getAttributeCount())
                    .forEach(i -> values.replace(
                            xml.getAttributeLocalName(i),
                            NO_VALUE.matcher(xml.getAttributeValue(i)).matches() ? "" : xml.getAttributeValue(i)));
            add(
                    xml.getLocation().getLineNumber(),
                    Stream.concat(Stream.of(attribute("time")), values.values().stream())
                            .toList());
        }
    }

    /** A trace mostly names a kind of quantity and no unit. Only a linear axis's position is plain from that. */
    private String unit() {
        String kind = attribute("unitsType");
        return Stream.of(attribute("units"), attribute("unit"), kind)
                .filter(UnitWords::isUnmistakable)
                .findFirst()
                .orElse(kind.equals("posn") && attribute("axisDesignator").matches("M?[XYZUVW]\\d*") ? "mm" : "");
    }

    private String attribute(String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "").strip();
    }
}
