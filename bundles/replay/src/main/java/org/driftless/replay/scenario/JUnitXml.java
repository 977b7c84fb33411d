package org.driftless.replay.scenario;

import java.io.StringWriter;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Results as every CI reads them: a suite for each scenario, and a case for each finding. */
public final class JUnitXml {
    private JUnitXml() {}

    public static String of(List<Played> scenarios) {
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            start(
                    xml,
                    "testsuites",
                    "driftless",
                    scenarios.stream().flatMap(one -> one.findings().stream()).toList());
            for (Played scenario : scenarios) {
                start(xml, "testsuite", scenario.name(), scenario.findings());
                for (Finding finding : scenario.findings()) {
                    testCase(xml, scenario.name(), finding);
                }
                xml.writeEndElement();
            }
            xml.writeEndDocument();
            xml.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
        return text + "\n";
    }

    private static void start(XMLStreamWriter xml, String element, String name, List<Finding> findings)
            throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(element);
        xml.writeAttribute("name", legal(name));
        xml.writeAttribute("tests", String.valueOf(findings.size()));
        xml.writeAttribute(
                "failures",
                String.valueOf(findings.stream().filter(one -> !one.holds()).count()));
        xml.writeAttribute("errors", "0");
    }

    private static void testCase(XMLStreamWriter xml, String suite, Finding finding) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement("testcase");
        xml.writeAttribute("classname", legal(suite));
        xml.writeAttribute("name", legal(finding.place() + ": " + finding.expected()));
        if (!finding.holds()) {
            xml.writeStartElement("failure");
            xml.writeAttribute("message", legal(finding.happened()));
            xml.writeCharacters(legal(finding.toString()));
            xml.writeEndElement();
        }
        xml.writeEndElement();
    }

    /** XML cannot hold every character, not even escaped. */
    private static String legal(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ");
    }
}
