package org.driftless.launcher;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Calendar;
import java.util.HashSet;
import java.util.Set;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Has another core load the slowest parts of the JDK that the bundles will need, while Felix starts. */
final class Preloading implements Runnable {
    /** The first record to be hashed and compared links the machinery for all. */
    private record Sample(Instant time, double number, int count, boolean flag) {}

    private Preloading() {}

    static void begin() {
        Thread thread = new Thread(new Preloading(), "preloading");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void run() {
        try {
            byte[] xml = "<component/>".getBytes(StandardCharsets.UTF_8);
            SAXParserFactory.newDefaultNSInstance()
                    .newSAXParser()
                    .parse(new ByteArrayInputStream(xml), new DefaultHandler());
            MessageDigest.getInstance("SHA-256").update(xml);
            Calendar.getInstance().clear();
            FunctionalInterface unused = Runnable.class.getAnnotation(FunctionalInterface.class);
            String now = Instant.now().toString();
            Set<Sample> records = new HashSet<>();
            if (records.add(new Sample(Instant.parse(now), 0, 0, false))) {
                records.remove(new Sample(Instant.parse(now), 0, 0, false));
            }
        } catch (IOException | GeneralSecurityException | ParserConfigurationException | SAXException e) {
            // Whoever really needs that part will say what is wrong with it.
        }
    }
}
