package org.driftless.tests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.driftless.files.SafeFiles;
import org.driftless.support.Driftless;
import org.driftless.support.Needs;
import org.driftless.testkit.Bench;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A builder's own plug-in, from the archive alone, under a path with spaces. */
@Order(2)
class NewProjectIT {
    @TempDir
    Path folder;

    /** Maven's own cache, so that nothing is downloaded again, but with nothing of Driftless in it. */
    private Path cacheWithoutDriftless() throws IOException {
        Path real = Path.of(System.getProperty("maven.cache"));
        Path cache = Files.createDirectories(folder.resolve("cache/org")).getParent();
        for (Path entry : Stream.concat(SafeFiles.list(real).stream(), SafeFiles.list(real.resolve("org")).stream())
                .toList()) {
            String name = real.relativize(entry).toString();
            if (!Set.of("org", "org/driftless").contains(name)) {
                Files.createSymbolicLink(cache.resolve(name), entry);
            }
        }
        return cache;
    }

    private Path build(Driftless driftless, String kind, String name) throws Exception {
        driftless.run("new " + kind + " " + name);
        Path project = driftless.folder().resolve(name);
        String said = Needs.run(
                project,
                Needs.program("mvn").toString(),
                "-B",
                "-Dmaven.repo.local=" + cacheWithoutDriftless(),
                "verify");
        assertThat(said).containsPattern("Tests run: [1-9].*Skipped: 0.* in com\\.example\\..*IT");
        return project.resolve("target/" + name + ".jar");
    }

    @Test
    void aNewAdapterPassesItsTestsAndDescribesItself() throws Exception {
        Driftless driftless = ArchiveIT.unpackInto(folder);
        Path bundle = build(driftless, "adapter", "acme-box");
        assertThat(Files.readAllLines(
                        bundle.resolveSibling("../src/main/java/com/example/acme_box_adapter/AcmeBoxAdapter.java")))
                .hasSizeLessThanOrEqualTo(60);
        assertThat(driftless.folder().resolve("acme-box/repository/org/driftless/api"))
                .isDirectoryRecursivelyContaining("glob:**-javadoc.jar")
                .isDirectoryRecursivelyContaining("glob:**-sources.jar");

        Home home = Home.make(driftless.folder(), Bench.SIMULATOR);
        driftless.run("deploy home", bundle);
        assertThat(driftless.run("adapters home")).containsPattern("acme-box: .*\n.*\n +host +string +required");
        assertThat(driftless.run("bundles home"))
                .containsPattern("acme-box +1.0.0 +active +trial")
                .contains("AcmeBoxAdapter is not used: no section has 'type: acme-box'");
        Files.writeString(
                home.path().resolve("machine.yaml"),
                Bench.SIMULATOR.replace(
                        "adapters:\n", "adapters:\n  box: {type: acme-box, host: 127.0.0.1, port: 70000}\n"));
        Driftless.Result refused = driftless.attempt("check home");
        assertThat(refused.out() + refused.err()).contains("machine.yaml:5: adapters.box.port", "Its TCP port");
    }

    @Test
    @Tag("long")
    void aNewFamilyPassesItsTestsAndItsReadmeWorks() throws Exception {
        Driftless driftless = ArchiveIT.unpackInto(folder);
        Path project = build(driftless, "family", "ball-screw").getParent().getParent();
        String readme = Files.readString(project.resolve("README.md"));
        Files.writeString(
                driftless.folder().resolve("model.yaml"), readme.replaceFirst("(?s).*```yaml\n(.*?)```.*", "$1"));
        driftless.run("init HOME");
        for (String line :
                readme.lines().filter(one -> one.startsWith("driftless ")).toList()) {
            driftless.run(line.replace("driftless ", "").replace("target/", "ball-screw/target/"));
        }
        // Only a running model requests offsets.
        assertThat(driftless.run("check HOME")).containsPattern("\nY +-?\\d.*\nZ +-?\\d");
    }
}
