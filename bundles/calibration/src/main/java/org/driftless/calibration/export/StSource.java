package org.driftless.calibration.export;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.Text;
import org.driftless.api.model.Formula;
import org.driftless.model.Listing;
import org.driftless.model.Listing.Variable;
import org.driftless.model.Model;

/** An IEC 61131-3 function block, in LREAL throughout. Every name has a prefix and a number, so none is a reserved word. */
final class StSource extends Source {
    StSource(Model model, double cycle) {
        super(model, cycle);
    }

    @Override
    String name(Variable variable) {
        return switch (variable.role()) {
            case INPUT -> identifier("In", variable.number(), model.inputNames());
            case OUTPUT -> identifier("Out", variable.number(), model.outputNames());
            case STATE -> "Kept[" + variable.number() + "]";
            case TEMPORARY -> "V" + variable.number();
        };
    }

    private static String identifier(String prefix, int number, List<String> names) {
        return identifier(prefix + (number + 1) + "_" + names.get(number));
    }

    /** The standard allows no two underscores in a row, and none at the end. */
    private static String identifier(String text) {
        String name = text.replaceAll("[^A-Za-z0-9]+", "_");
        return name.substring(0, Math.min(30, name.length())).replaceFirst("_$", "");
    }

    @Override
    String call(Formula.Op op, List<String> operands) {
        return switch (op) {
            case IF_ABOVE ->
                Text.format("SEL(%s > %s, %s, %s)", operands.get(0), operands.get(1), operands.get(3), operands.get(2));
            case ROUND -> "DINT_TO_LREAL(LREAL_TO_DINT(" + operands.get(0) + "))";
            default -> (op == Formula.Op.POW ? "EXPT" : op.name()) + "(" + String.join(", ", operands) + ")";
        };
    }

    @Override
    String write(String file, String hash) {
        lines.add("(*");
        header(file, hash, "what is under VAR RETAIN").forEach(line -> lines.add(("   " + line).stripTrailing()));
        lines.addAll(List.of(
                "   It has not run on a PLC. Check it with its test vectors.",
                "*)",
                "FUNCTION_BLOCK " + identifier("Driftless_" + file.replaceFirst("\\.\\w+$", ""))));
        declare(
                "VAR_INPUT",
                IntStream.range(0, model.inputs().size())
                        .mapToObj(i -> name(new Variable(Listing.Role.INPUT, i)) + " : LREAL"));
        declare(
                "VAR_OUTPUT",
                IntStream.range(0, model.outputs().size())
                        .mapToObj(i -> name(new Variable(Listing.Role.OUTPUT, i)) + " : LREAL"));
        declare(
                "VAR RETAIN",
                Stream.concat(
                        Stream.of("Kept : ARRAY [0.." + (listing.states() - 1) + "] OF LREAL"),
                        IntStream.range(0, listing.rings().size())
                                .boxed()
                                .flatMap(i -> Stream.of(
                                        "Line" + i + " : ARRAY [0.."
                                                + (listing.rings().get(i) - 1) + "] OF LREAL",
                                        "At" + i + " : INT"))));
        declare(
                "VAR",
                listing.statements().stream()
                        .map(Listing.Statement::target)
                        .filter(target -> target.role() == Listing.Role.TEMPORARY)
                        .map(target -> name(target) + " : LREAL"));
        for (Listing.Statement statement : listing.statements()) {
            if (!statement.heading().isEmpty()) {
                lines.addAll(List.of("", "    (* " + plain(statement.heading()) + " *)"));
            }
            String slot = Text.format("Line%d[At%d]", statement.ring(), statement.ring());
            add(name(statement.target()) + " := " + (statement.ring() < 0 ? print(statement.value()) : slot) + ";");
            if (statement.ring() >= 0) {
                add(slot + " := " + print(statement.value()) + ";");
                add(Text.format(
                        "At%d := (At%d + 1) MOD %d;",
                        statement.ring(), statement.ring(), listing.rings().get(statement.ring())));
            }
        }
        return String.join("\n", lines) + "\nEND_FUNCTION_BLOCK\n";
    }

    private void declare(String section, Stream<String> variables) {
        List<String> all = variables.map(variable -> "    " + variable + ";").toList();
        if (!all.isEmpty()) {
            lines.add(section);
            lines.addAll(all);
            lines.add("END_VAR");
        }
    }
}
