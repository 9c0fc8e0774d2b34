package io.fleetrisk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetrisk.formats.model.FmeaSheet;
import io.fleetrisk.formats.model.ModelFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InitAndCheckTest {
    @TempDir
    Path dir;

    private Path sheet() throws IOException {
        return Files.writeString(
                dir.resolve("pumps.csv"),
                "ID;Failure mode;S;O;D\n007;Leak: \"shaft\", #2 – Ø40;7;3;2\n1.10;Seizure;9;2;5\nnull;Noise;2;;3\n");
    }

    @Test
    void theStarterModelIsTheShippedOneAndIsValid() {
        Path config = dir.resolve("new/config");

        assertThat(Run.of("init", config).status()).isZero();
        assertThat(Run.of("check", "--config", config).out().replace(config.toString(), "config"))
                .contains("config is valid")
                .isEqualTo(Run.of("check", "--config", "config").out());
    }

    @Test
    void initWritesNothingIfAnyOfItsFilesExists() throws IOException {
        Files.writeString(dir.resolve("vessels.csv"), "mine");

        Run run = Run.of("init", dir);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("vessels.csv already exists");
        assertThat(dir.resolve("vessels.csv")).hasContent("mine");
        assertThat(dir.resolve("assessments")).doesNotExist();
    }

    @Test
    void anAssessmentStartedFromASheetIsThatSheet() throws IOException {
        Path config = dir.resolve("config");

        assertThat(Run.of("init", config, "--from", sheet()).status()).isZero();

        assertThat(ModelFiles.read(config).requireAssessment("pumps").version())
                .isEqualTo(FmeaSheet.read(sheet(), null, note -> {}).version());
        assertThat(Run.of("init", config, "--from", sheet()).status()).isEqualTo(2);
    }

    @Test
    void aSheetJoinsAnExistingModelAndCheckWarnsOfWhatIsLeftToDo() throws IOException {
        Path config = dir.resolve("config");
        Run.of("init", config);
        Run.of("init", config, "--from", sheet());

        Run check = Run.of("check", "--config", config);

        assertThat(config.resolve("vessels.csv")).hasSameTextualContentAs(Path.of("config/vessels.csv"));
        assertThat(check.status()).isZero();
        assertThat(check.err()).contains("warning: pumps: no vessel uses it", "warning: pumps: hazard null is unrated");
        assertThat(Run.of("check", "--config", config, "--strict").status()).isEqualTo(2);
    }

    @Test
    void checkCoversTheSettings() throws IOException {
        Run.of("init", dir);
        Files.writeString(dir.resolve("fleetrisk.yaml"), "httpPort: many\n");

        assertThat(Run.of("check", "--config", dir).err()).contains("fleetrisk.yaml:1:");
    }

    @Test
    void aFaultIsOneLineWithItsPlace() throws IOException {
        Run.of("init", dir);
        Path yaml =
                Files.writeString(dir.resolve("assessments/lng-transfer/assessment.yaml"), "name: x\nmethd: if-ahp\n");

        Run run = Run.of("check", "--config", dir);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err().strip())
                .isEqualTo("fleetrisk: " + yaml + ":2: unknown key 'methd'; did you mean 'method'?");
    }
}
