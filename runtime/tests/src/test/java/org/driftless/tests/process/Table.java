package org.driftless.tests.process;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Plain CSV, read without the code under test. */
record Table(List<String> names, List<String[]> rows) {
    static Table of(String text) {
        List<String[]> lines = text.lines().map(line -> line.split(",", -1)).toList();
        return new Table(
                Arrays.stream(lines.get(0))
                        .map(name -> name.replaceFirst("\\(.*", "").strip())
                        .toList(),
                lines.subList(1, lines.size()));
    }

    double[] column(String name) {
        int index = names.indexOf(name);
        return rows.stream()
                .mapToDouble(row -> row[index].isEmpty() ? Double.NaN : Double.parseDouble(row[index]))
                .toArray();
    }

    static double rms(DoubleStream values) {
        return Math.sqrt(values.map(value -> value * value).average().orElseThrow());
    }
}
