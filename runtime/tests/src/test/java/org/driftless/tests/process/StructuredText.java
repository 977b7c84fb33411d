package org.driftless.tests.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.driftless.support.Needs;

/** Runs a function block by rewriting it as C, statement for statement. That shows what it computes, and not that a PLC's compiler takes it. */
final class StructuredText {
    private static final String STANDARD = """
            #include <math.h>
            #include <stdio.h>
            typedef double LREAL, TIME; typedef float REAL; typedef short INT; typedef int BOOL, WORD;
            typedef struct { double since; int Q; } TON;
            static double seconds;
            static void ton(TON *t, int in, double pt) { t->since = in ? t->since : seconds; t->Q = in && seconds - t->since >= pt; }
            enum { FALSE, TRUE };
            #define SHR(in, n) ((in) >> (n))
            #define SEL(g, in0, in1) ((g) ? (in1) : (in0))
            #define LIMIT(least, in, most) fmin(fmax(in, least), most)
            """;

    private static final Map<String, String> WORDS = Map.of(
            "AND", "&&", "OR", "||", "NOT", "!", "MOD", "%", "ABS", "fabs", "EXPT", "pow", "MIN", "fmin", "MAX", "fmax",
            "END_IF", "}", "END_FOR", "}");

    private StructuredText() {}

    /** What the statements of a main function print. They see the block's variables and {@code seconds}, and call {@code scan()}. */
    static String run(Path folder, String block, String main) throws IOException, InterruptedException {
        String code = block.replaceAll("(?s)\\(\\*.*?\\*\\)", "")
                .replaceAll("T#(\\d+)s", "$1")
                .replaceAll("AND WORD#(\\d+)", "& $1")
                .replace("WORD#", "")
                .replaceAll("(END_)?FUNCTION_BLOCK.*", "");
        int end = code.lastIndexOf("END_VAR") + "END_VAR".length();
        String variables = code.substring(0, end)
                .replaceAll("(?m)^(END_)?VAR.*", "")
                .replaceAll("(\\w+) *: ARRAY \\[0\\.\\.(\\d+)] OF (\\w+)", "$3 $1[$2 + 1]")
                .replaceAll("(\\w+) *: (\\w+)", "$2 $1")
                .replace(":=", "=");
        String body = code.substring(end)
                .replaceAll("(\\w+)\\(IN := (.*), PT := (.*)\\);", "ton(&$1, $2, $3);")
                .replace(" = ", " == ")
                .replace("<>", "!=")
                .replace(":=", "=")
                .replaceAll("\\bIF (.*) THEN", "if ($1) {")
                .replaceAll("\\bFOR (\\w+) = (.*) TO (.*) DO", "for ($1 = $2; $1 <= $3; $1++) {")
                .replaceAll("\\bL?REAL_TO_D?INT\\b", "lrint")
                .replaceAll("\\bD?INT_TO_(L?REAL)\\b", "($1)");
        body = Pattern.compile("\\b[A-Z_]+\\b")
                .matcher(body)
                .replaceAll(word -> WORDS.getOrDefault(
                        word.group(),
                        word.group().matches("EXP|SQRT|SIN|COS")
                                ? word.group().toLowerCase(Locale.ROOT)
                                : word.group()));
        Files.writeString(
                folder.resolve("block.c"),
                STANDARD + variables + "void scan(void) {" + body + "}\nint main(void) {" + main + "}\n");
        Needs.run(folder, Needs.program("gcc").toString(), "-Werror", "block.c", "-o", "block", "-lm");
        return Needs.run(folder, "./block");
    }
}
