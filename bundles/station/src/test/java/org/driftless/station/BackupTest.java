package org.driftless.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupTest {
    @TempDir
    Path folder;

    private Path home() throws IOException {
        Path home = Files.createDirectory(folder.resolve("home"));
        Files.writeString(
                home.resolve("machine.yaml"),
                "adapters: {a: {type: simulator}}\nsignals: {T: {from: a, address: T_sp, unit: degC}}\n");
        return home;
    }

    private Path restored(Path home) throws IOException {
        Backup.write(home, folder.resolve("b.zip"), false);
        Backup.restore(folder.resolve("b.zip"), folder.resolve("new"));
        return folder.resolve("new");
    }

    @Test
    void aFolderThatIsALinkIsInItAndACircleIsNot() throws IOException {
        Path home = home();
        Path disk = Files.createDirectories(folder.resolve("disk/state"));
        Files.writeString(disk.resolve("state.yaml"), "kept");
        Files.createSymbolicLink(home.resolve("state"), disk);
        Files.createSymbolicLink(disk.resolve("back"), home);
        Path copy = restored(home);
        assertThat(copy.resolve("state/state.yaml")).hasContent("kept");
        assertThat(copy.resolve("state/back")).doesNotExist();
    }

    @Test
    void aFileOf270MibIsRestored() throws IOException {
        Path home = home();
        try (RandomAccessFile log = new RandomAccessFile(home.resolve("log.csv").toFile(), "rw")) {
            log.seek(270 << 20);
            log.write('x');
        }
        assertThat(Files.mismatch(restored(home).resolve("log.csv"), home.resolve("log.csv")))
                .isEqualTo(-1);
    }
}
