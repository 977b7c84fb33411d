package org.driftless.cli.home;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.cli.common.Subcommand;
import org.driftless.engine.Problem;
import org.driftless.files.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "status",
        description = "Show whether a machine is being compensated, and if not, why. A fleet file gives one table.")
public final class StatusCommand extends HomeCommand {
    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Option(names = "--require-active", description = "Fail unless the machine is active, or every machine of a fleet.")
    boolean requireActive;

    @Override
    protected void run() {
        if (isFleet()) {
            fleet().status(json, requireActive);
            return;
        }
        Optional<String> answer = services().ask(home(), Map.of("command", "status"));
        if (json) {
            out.println(
                    answer.orElse(
                            "{\"state\":\"stopped\",\"model\":{\"name\":null,\"version\":null},\"signals\":{},\"offsets\":{}}"));
        }
        Settings now = Json.parse("status", answer.orElseThrow(this::notRunning));
        if (!json) {
            Settings model = now.section("model");
            out.println(Text.printable(now.text("machine") + ": " + now.text("state") + ", "
                    + (model.has("name") ? "model " + model.text("name") + " " + model.text("version") : "no model")));
            print(this, now);
        }
        if (requireActive && !now.text("state").equals("active")) {
            err.println("driftless: it is not active");
            status = 1;
        }
    }

    /** Prints a status's signals, offsets and problems. */
    static void print(Subcommand subcommand, Settings now) {
        subcommand.table(
                List.of("signal", "value", "unit", "quality", "trust", "reference", "which is", "since"),
                rows(
                        now.section("signals"),
                        "measured",
                        "unit",
                        "quality",
                        "trust",
                        "reference",
                        "reference_kind",
                        "reference_since"));
        subcommand.table(
                List.of("offset", "requested um", "applied um", "limit um", "band um"),
                rows(now.section("offsets"), "requested_um", "applied_um", "limit_um", "band_um"));
        for (String axis : now.section("offsets").keys()) {
            Settings offset = now.section("offsets").section(axis);
            Settings table = offset.section("table");
            if (offset.text("unit", "um").equals("urad")) {
                subcommand.out.println(Text.printable(axis) + " is an angle, in urad");
            }
            if (table.has("misfit_um")) {
                subcommand.out.println(Text.printable(Text.format(
                        "%s is a %s over %s, up to %.1f %s from the model",
                        axis,
                        table.flag("line", false) ? "line" : "table",
                        String.join(", ", table.section("over").keys()),
                        table.number("misfit_um"),
                        offset.text("unit"))));
            }
            Settings probe = offset.section("probe");
            if (probe.has("last") || probe.number("correction_um", 0) != 0) {
                subcommand.out.println(Text.printable("probes add " + cell(probe, "correction_um") + " um to " + axis
                        + (probe.has("last")
                                ? "; the last came at " + probe.text("last") + " (" + probe.text("outcome") + ")"
                                : "")));
            }
        }
        for (String name : now.section("tools").keys()) {
            Settings tool = now.section("tools").section(name);
            subcommand.out.println(Text.printable("tool " + name + ": edge " + cell(tool, "edge") + ", "
                    + cell(tool, "parts") + " parts, " + cell(tool, "wear_um") + " um of wear"));
        }
        for (String name : now.section("sizes").keys()) {
            Settings size = now.section("sizes").section(name);
            subcommand.out.println(Text.printable("size " + name + ": "
                    + (size.has("last")
                            ? cell(size, "deviation_um") + " um from the nominal at " + size.text("last") + " ("
                                    + size.text("outcome") + ")"
                            : "no result since the reference")));
        }
        for (Settings problem : now.sections("problems")) {
            subcommand.out.println(Text.printable(
                    new Problem(problem.text("subject"), cell(problem, "cause"), cell(problem, "remedy")).toString()));
        }
        Settings gains = now.section("gains");
        gains.keys().stream()
                .filter(term -> gains.number(term) != 1)
                .forEach(term -> subcommand.out.println(
                        Text.printable(term) + " is trimmed by " + Text.number(gains.number(term))));
        Stream.concat(now.texts("notes").stream(), now.texts("refused").stream())
                .map(Text::printable)
                .forEach(subcommand.out::println);
    }

    private static List<List<String>> rows(Settings section, String... keys) {
        return section.keys().stream()
                .map(name -> Stream.concat(
                                Stream.of(name), Arrays.stream(keys).map(key -> cell(section.section(name), key)))
                        .toList())
                .toList();
    }

    private static String cell(Settings row, String key) {
        Object value = row.values().getOrDefault(key, "-");
        return value instanceof Number number
                ? Text.number(Math.rint(number.doubleValue() * 1000) / 1000)
                : value.toString();
    }
}
