package io.fleetrisk.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.fleetrisk.formats.fmea.FmeaSheet;
import io.fleetrisk.formats.fmea.SheetOptions;
import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.HazardNotes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
                .isEqualTo(FmeaSheet.read(sheet(), SheetOptions.NONE, note -> {})
                        .described()
                        .version());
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
    void aDraftKeepsTheSheetsWordsAndTheLogsSignalsAndInventsNoLimit() throws IOException {
        Path sheet = Files.writeString(dir.resolve("deck.csv"), """
                Item,Hazard,Consequence,Cause,Safeguards,L,S,Recommendation
                Sea chest strainer,Clogged,Overheating,Weed,Rounds,3,4,Change over
                Fuel filter,Clogged,Blackout,Sludge,,2,5,
                """);
        Path log = Files.writeString(
                dir.resolve("log.csv"),
                "IMO,Time,LO Press [kPa],Давление,lo-press,Trip\nIMO9074729,01/02/2024 10:00,350,1,2,Normal\n");

        assertThat(Run.of("init", dir, "--from", sheet, "--log", log).status()).isZero();

        FleetModel model = ModelFiles.read(dir);
        Assessment draft = model.requireAssessment("deck");
        assertThat(draft.hazards())
                .extracting(Hazard::title)
                .containsExactly("Sea chest strainer: clogged", "Fuel filter: clogged");
        assertThat(draft.hazards().get(0).notes())
                .isEqualTo(new HazardNotes("Sea chest strainer", "Overheating", "Weed", "Rounds", "Change over"));
        assertThat(draft.context())
                .extracting("id", "unit", "aliases")
                .containsExactly(
                        tuple("lo-press-2", "kPa", List.of("LO Press")),
                        tuple("signal", null, List.of("Давление")),
                        tuple("lo-press", null, List.of()));
        assertThat(draft.listings()).allMatch(signal -> signal.limits().isEmpty() && signal.valid() == null);
        assertThat(dir.resolve("assessments/deck/assessment.yaml")).content().contains("# {id: Trip}");
        assertThat(model.resolve("IMO9074729").id()).isEqualTo("9074729");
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
