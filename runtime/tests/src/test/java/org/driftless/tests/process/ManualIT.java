package org.driftless.tests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.driftless.files.SafeFiles;
import org.driftless.support.Driftless;
import org.driftless.support.Needs;
import org.driftless.testkit.Eventually;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each page's blocks of {@code sh}, in order, in an empty folder. A block of YAML that starts with a file's name is saved first. The lines of an {@code output} block must come from the command before it, figures aside. */
@Execution(ExecutionMode.CONCURRENT)
@Order(1)
class ManualIT {
    private static final Pattern BLOCK =
            Pattern.compile("^```(sh|yaml|output)\n(.*?)^```", Pattern.MULTILINE | Pattern.DOTALL);

    static List<Path> pages() throws IOException {
        return Stream.concat(
                        Stream.of(Needs.checkout().resolve("README.md")),
                        SafeFiles.list(Needs.checkout().resolve("docs")).stream())
                .filter(page -> page.toString().endsWith(".md"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void commandsWorkAndLinksLead(Path page, @TempDir Path folder) throws Exception {
        String text = Files.readString(page);
        assertThat(Pattern.compile("]\\((?!http)([^)#]+)")
                        .matcher(text)
                        .results()
                        .map(link -> page.resolveSibling(link.group(1))))
                .allSatisfy(target -> assertThat(target).exists());

        Files.createSymbolicLink(folder.resolve("examples"), Driftless.built().resolve("examples"));
        List<Driftless.Running> background = new ArrayList<>();
        String last = "";
        String said = "";
        try {
            for (MatchResult block : BLOCK.matcher(text).results().toList()) {
                Matcher file = Pattern.compile("# (\\S+\\.yaml)\n").matcher(block.group(2));
                if (block.group(1).equals("sh")) {
                    for (String line : block.group(2).lines().toList()) {
                        last = line.replaceFirst("\\s+#.*", "");
                        said = run(last, folder, background);
                    }
                } else if (block.group(1).equals("output")) {
                    String command = last;
                    String first = said;
                    // The reader of a page is told to wait before asking for the status.
                    Eventually.get(
                            () -> command.startsWith("driftless status") ? run(command, folder, background) : first,
                            output -> block.group(2)
                                    .lines()
                                    .map(ManualIT::withoutFigures)
                                    .allMatch(withoutFigures(output)::contains));
                } else if (file.lookingAt()) {
                    Files.createDirectories(folder.resolve(file.group(1)).getParent());
                    Files.writeString(folder.resolve(file.group(1)), block.group(2));
                }
            }
        } finally {
            for (Driftless.Running running : background) {
                running.close();
            }
        }
    }

    private static String withoutFigures(String text) {
        return text.replaceAll("-?\\d[\\d.]*", "0").replaceAll(" +", " ");
    }

    private static String run(String line, Path folder, List<Driftless.Running> background) throws Exception {
        Matcher run = Pattern.compile("driftless (run (\\S+)) &").matcher(line);
        Matcher plain = Pattern.compile("driftless ([^|&;<>]+)(?:> (\\S+))?").matcher(line);
        if (run.matches()) {
            Path machine = folder.resolve(run.group(2)).resolve("machine.yaml");
            Files.writeString(machine, Files.readString(machine).replace("port: 8480", "port: " + Needs.freePort()));
            background.add(Driftless.in(folder).start(run.group(1)));
            new Home(folder.resolve(run.group(2))).await(now -> true);
            return "";
        } else if (plain.matches()) {
            // The shell only splits and expands the words, so that the command can run in this process.
            List<String> words = Needs.run(folder, "sh", "-c", "printf '%s\\n' " + plain.group(1))
                    .lines()
                    .toList();
            String out = Driftless.in(folder)
                    .run(words.get(0), words.stream().skip(1).toArray());
            if (plain.group(2) != null) {
                Files.writeString(folder.resolve(plain.group(2)), out);
            }
            return out;
        } else {
            return Needs.run(
                    folder,
                    "sh",
                    "-c",
                    "driftless() { sh \"$0\" \"$@\"; }; " + line,
                    Driftless.in(folder).launcher().toString());
        }
    }
}
