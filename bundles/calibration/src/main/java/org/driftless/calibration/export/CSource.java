package org.driftless.calibration.export;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.driftless.api.Text;
import org.driftless.api.model.Formula;
import org.driftless.model.Listing;
import org.driftless.model.Listing.Variable;
import org.driftless.model.Model;

/** One C99 file, with no allocation and no dependency but libm. */
final class CSource extends Source {
    private static final String MAIN = """

#ifdef DRIFTLESS_MAIN
#include <stdio.h>
#include <stdlib.h>

/* Reads a line of inputs for each cycle, and prints a line of errors. */
int main(void)
{
    static driftless_state state;
    static char line[64 * DRIFTLESS_INPUTS + 64];
    double in[DRIFTLESS_INPUTS], out[DRIFTLESS_OUTPUTS] = {0};
    while (fgets(line, sizeof line, stdin)) {
        char *at = line, *end;
        for (int i = 0; i < DRIFTLESS_INPUTS; i++, at = end + (*end == ',')) {
            in[i] = strtod(at, &end);
            if (end == at) {
                fprintf(stderr, "each line needs %d numbers, with commas between them\\n", DRIFTLESS_INPUTS);
                return 1;
            }
        }
        driftless_step(&state, in, out);
        for (int i = 0; i < DRIFTLESS_OUTPUTS; i++) {
            printf("%.6f%c", out[i], i + 1 < DRIFTLESS_OUTPUTS ? ',' : '\\n');
        }
    }
    return 0;
}
#endif
""";

    CSource(Model model, double cycle) {
        super(model, cycle);
    }

    @Override
    String name(Variable variable) {
        return switch (variable.role()) {
            case INPUT -> "in[" + variable.number() + "]";
            case OUTPUT -> "out[" + variable.number() + "]";
            case STATE -> "m->s[" + variable.number() + "]";
            case TEMPORARY -> "v" + variable.number();
        };
    }

    @Override
    String call(Formula.Op op, List<String> operands) {
        return op == Formula.Op.IF_ABOVE
                ? Text.format("(%s > %s ? %s : %s)", operands.toArray())
                : switch (op) {
                            case MIN -> "fmin";
                            case MAX -> "fmax";
                            case ABS -> "fabs";
                            case ROUND -> "rint";
                            default -> op.name().toLowerCase(Locale.ROOT);
                        }
                        + "(" + String.join(", ", operands) + ")";
    }

    @Override
    String write(String file, String hash) {
        lines.add("/*");
        header(file, hash, "the driftless_state").forEach(line -> lines.add((" * " + line).stripTrailing()));
        lines.addAll(List.of(
                " */",
                "#include <math.h>",
                "",
                "#define DRIFTLESS_INPUTS " + model.inputs().size(),
                "#define DRIFTLESS_OUTPUTS " + model.outputs().size(),
                "",
                "/* All zeros before the first call. */",
                "typedef struct {",
                "    double s[" + listing.states() + "];"));
        IntStream.range(0, listing.rings().size())
                .forEach(i -> lines.addAll(
                        List.of("    double line" + i + "[" + listing.rings().get(i) + "];", "    long at" + i + ";")));
        lines.addAll(List.of(
                "} driftless_state;",
                "",
                "/* One cycle. With an input that is no number it changes nothing, and returns 0. */",
                "int driftless_step(driftless_state *m, const double in[DRIFTLESS_INPUTS], double out[DRIFTLESS_OUTPUTS])",
                "{",
                "    for (int i = 0; i < DRIFTLESS_INPUTS; i++) {",
                "        if (!isfinite(in[i])) {",
                "            return 0;",
                "        }",
                "    }"));
        for (Listing.Statement statement : listing.statements()) {
            if (!statement.heading().isEmpty()) {
                lines.addAll(List.of("", "    /* " + plain(statement.heading()) + " */"));
            }
            String target = (statement.target().role() == Listing.Role.TEMPORARY ? "const double " : "")
                    + name(statement.target());
            String slot = Text.format("m->line%d[m->at%d]", statement.ring(), statement.ring());
            add(target + " = " + (statement.ring() < 0 ? print(statement.value()) : slot) + ";");
            if (statement.ring() >= 0) {
                add(slot + " = " + print(statement.value()) + ";");
                add(Text.format(
                        "m->at%d = (m->at%d + 1) %% %d;",
                        statement.ring(), statement.ring(), listing.rings().get(statement.ring())));
            }
        }
        lines.addAll(List.of("    return 1;", "}"));
        return String.join("\n", lines) + "\n" + MAIN;
    }
}
