package org.driftless.replay.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

class JUnitXmlTest {
    @Test
    void anyTextStaysTextAndEachFindingIsACase() throws Exception {
        String odd = "<a b=\"c\"> & ]]> µ";
        Played played = new Played(
                odd,
                List.of(new Finding("s.yaml:3", "word 1", true, "")),
                List.of(new Finding("s.yaml:4", "it", false, odd + "\0")),
                new Trace(new double[0], List.of(), Map.of()),
                List.of());
        Document xml = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(
                        JUnitXml.of(List.of(played, played)).getBytes(UTF_8)));
        assertThat(xml.getDocumentElement().getAttribute("tests")).isEqualTo("4");
        assertThat(xml.getDocumentElement().getAttribute("failures")).isEqualTo("2");
        assertThat(xml.getElementsByTagName("testsuite")
                        .item(1)
                        .getAttributes()
                        .getNamedItem("name")
                        .getNodeValue())
                .isEqualTo(odd);
        assertThat(xml.getElementsByTagName("failure")
                        .item(0)
                        .getAttributes()
                        .getNamedItem("message")
                        .getNodeValue())
                .isEqualTo(odd + " ");
    }
}
