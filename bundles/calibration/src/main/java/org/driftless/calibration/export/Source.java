package org.driftless.calibration.export;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.api.Unit;
import org.driftless.api.model.Formula;
import org.driftless.model.Listing;
import org.driftless.model.Listing.Variable;
import org.driftless.model.Model;

/** What the languages have in common: the header's text, and how formulas are printed. A name reaches them only as plain letters. */
abstract class Source {
    private static final int WIDTH = 116;

    final Model model;
    final Listing listing;
    final List<String> lines = new ArrayList<>();

    Source(Model model, double cycle) {
        this.model = model;
        listing = model.describe(cycle);
    }

    abstract String name(Variable variable);

    abstract String call(Formula.Op op, List<String> operands);

    abstract String write(String file, String hash);

    /** Nothing in it can end a comment or a line. */
    static String plain(String text) {
        return text.replace('µ', 'u')
                .replaceAll("(?<=[a-zA-Z])/(?=[a-zA-Z])", " per ")
                .replaceAll("[^A-Za-z0-9_ .,+-]", "_");
    }

    List<String> header(String file, String hash, String retained) {
        List<String> text = new ArrayList<>(List.of(
                "The Driftless model " + plain(file),
                "SHA-256 " + hash,
                "Call it every " + Text.number(listing.cycle())
                        + " s. The first call takes the reference, so make it on the cold machine.",
                ""));
        IntStream.range(0, model.inputs().size())
                .forEach(i -> text.add(Text.format(
                        "  %s: %s, in %s",
                        name(new Variable(Listing.Role.INPUT, i)),
                        plain(model.inputNames().get(i)),
                        unit(model.inputs().get(i).unit()))));
        IntStream.range(0, model.outputs().size())
                .forEach(i -> text.add(Text.format(
                        "  %s: the error of %s, in %s. The offset is its opposite.",
                        name(new Variable(Listing.Role.OUTPUT, i)),
                        plain(model.outputNames().get(i)),
                        unit(model.outputs().get(i).unit()))));
        text.addAll(List.of(
                "",
                "Lost with no PC: the guards against failed sensors, the band, the probes and what they teach, and the history.",
                "It neither limits nor ramps. Check each input, skip the call while one is bad, and limit the offset and its rate.",
                Text.format(
                        "Retain %s over a power cut: %d bytes. Afterwards call it once for each cycle that was",
                        retained,
                        8
                                * (listing.states()
                                        + listing.rings().stream()
                                                .mapToInt(size -> size + 1)
                                                .sum())),
                "missed, with the drives at zero, or the model stays as warm as it was. It needs 64-bit numbers."));
        return text;
    }

    private static String unit(Unit unit) {
        return unit.equals(Unit.NONE) ? "its own unit" : plain(unit.symbol());
    }

    String print(Formula formula) {
        List<Formula> operands = formula.operands();
        return switch (formula.op()) {
            case NUMBER -> number(formula.value());
            case VARIABLE -> name(listing.variable(formula));
            case PLUS, MINUS, TIMES, OVER ->
                inside(operands.get(0), rank(formula)) + " "
                        + "+-*/"
                                .charAt(List.of(Formula.Op.PLUS, Formula.Op.MINUS, Formula.Op.TIMES, Formula.Op.OVER)
                                        .indexOf(formula.op()))
                        + " " + inside(operands.get(1), rank(formula) + 1);
            default -> call(formula.op(), operands.stream().map(this::print).toList());
        };
    }

    private static String number(double value) {
        if (!Double.isFinite(value)) {
            throw new InputException(
                    "export",
                    "the model has a number that is not finite at this cycle",
                    "Check its largest and smallest numbers");
        }
        return value < 0 ? "(" + value + ")" : String.valueOf(value + 0.0);
    }

    private String inside(Formula formula, int rank) {
        return rank(formula) < rank ? "(" + print(formula) + ")" : print(formula);
    }

    private static int rank(Formula formula) {
        return switch (formula.op()) {
            case PLUS, MINUS -> 1;
            case TIMES, OVER -> 2;
            default -> 3;
        };
    }

    /** Adds a statement, over several lines if it is long. */
    void add(String statement) {
        String rest = "    " + statement;
        for (int cut = rest.lastIndexOf(" + ", WIDTH);
                rest.length() > WIDTH && cut > 12;
                cut = rest.lastIndexOf(" + ", WIDTH)) {
            lines.add(rest.substring(0, cut));
            rest = "       " + rest.substring(cut);
        }
        lines.add(rest);
    }
}
