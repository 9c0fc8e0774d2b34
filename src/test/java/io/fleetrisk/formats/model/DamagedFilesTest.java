package io.fleetrisk.formats.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.fleetrisk.formats.fmea.FmeaSheet;
import io.fleetrisk.formats.fmea.SheetOptions;
import io.fleetrisk.formats.text.Workbooks;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.risk.evidence.Study;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded damage to good files. Each must be read, or refused with a message that names it. */
class DamagedFilesTest {
    private static final int ROUNDS = Integer.getInteger("fleetrisk.test.rounds", 100);
    private static final List<String> PIECES = List.of(
            ",", ";", "\t", "\n", "\r", "\"", "'", "(", ")", "[", "]", "{", "}", "<", ">", ": ", "- ", "#", "&a ", "*a",
            "!!", "<<: ", "? ", "\\U", "\\x", "%", "/", "-", "0", "1e999", "1e-999", "NaN", "1/0", "\u0000", "\uFEFF",
            "é", "😀", "sep=", "---\n", "E1", "hazard", "expert", "S", "A,B");
    private static final String GRID = "Title\n,O,,S,,D,\nhazard,E1,E2,E1,E2,E1,E2\nF3,1,2,3,4,5,6\nF5,M,H,7,,9,10\n";
    private static final String MATRIX =
            "E1,C1,C2,I1,I2,I3\nC1,1,1,1/5,1/7,1/9\nC2,,1,1/5,1/7,1/9\nI1,,,1,1/3,1/5\nI2,,,,1,\"<0.2, 0.7>\"\n";
    private static final String FMEA =
            "Title\nID,Item,Failure mode,Effect,S,Cause,O,D,RPN\n1,Pump,Leak,Spill,7,Seal,3,2,42\n,,,,,Casing,1,6,42\n";

    @TempDir
    Path dir;

    @ParameterizedTest
    @CsvSource({
        "engine-room-fire,assessment.yaml",
        "propulsion-loss,assessment.yaml",
        "propulsion-loss,comparisons.csv",
        "tandem-offloading,judgements.csv",
        "lng-transfer,judgements.csv"
    })
    void anAssessmentsFile(String example, String name) throws IOException {
        Path folder = Examples.copy(example, dir);
        survive(folder.resolve(name), () -> Study.of(AssessmentFiles.read(folder, note -> {})));
    }

    @Test
    void aGrid() throws IOException {
        Path folder = Examples.copy("tanker-systems", dir);
        survive(
                Files.writeString(folder.resolve("judgements.csv"), GRID),
                () -> AssessmentFiles.read(folder, note -> {}));
    }

    @Test
    void aMatrix() throws IOException {
        Path folder = Examples.copy("propulsion-loss", dir);
        survive(
                Files.writeString(folder.resolve("comparisons.csv"), MATRIX),
                () -> AssessmentFiles.read(folder, note -> {}));
    }

    @Test
    void aVesselList() throws IOException {
        Examples.copy("propulsion-loss", dir.resolve("assessments"));
        String list = "id,name,assessments,class,imo,mmsi\na,Alfa,propulsion-loss,x,9074729,234567890\n";
        survive(Files.writeString(dir.resolve("vessels.csv"), list), () -> ModelFiles.read(dir, note -> {}));
    }

    @Test
    void anFmeaSheet() throws IOException {
        Path file = Files.writeString(dir.resolve("fmea.csv"), FMEA);
        survive(file, () -> FmeaSheet.read(file, SheetOptions.NONE, note -> {}).plain());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "02b-reversed-scale.csv",
                "04a-several-severities.csv",
                "04b-experts-across.csv",
                "06-hazid-5x5.csv",
                "07a-aiag-vda.csv",
                "10b-number-and-word.csv",
                "10d-two-tables.md"
            })
    void anFmeaSheetOfAnotherLayout(String name) throws IOException {
        Path file = Files.copy(Path.of("src/test/resources/faults/sheets", name), dir.resolve(name));
        survive(
                file,
                () -> Study.of(
                        FmeaSheet.read(file, SheetOptions.NONE, note -> {}).plain()));
    }

    @Test
    void aWorkbook() throws IOException {
        Path file = Workbooks.write(
                dir.resolve("fmea.xlsx"), book -> Workbooks.sheet(book, "FMEA", FMEA.replace(',', '|')));
        survive(file, () -> FmeaSheet.read(file, SheetOptions.NONE, note -> {}).plain());
    }

    private void survive(Path file, Runnable read) throws IOException {
        read.run();
        byte[] clean = Files.readAllBytes(file);
        int refused = 0;
        for (int seed = 0; seed < ROUNDS; seed++) {
            Files.write(file, damage(clean, new SplittableRandom(seed)));
            Throwable fault = catchThrowable(read::run);
            if (fault != null) {
                assertThat(fault)
                        .as("seed %d", seed)
                        .isInstanceOf(InvalidInputException.class)
                        .hasMessageStartingWith(dir.toString());
                assertThat(fault.getMessage().chars()).as("seed %d", seed).noneMatch(Character::isISOControl);
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    private static byte[] damage(byte[] clean, SplittableRandom random) {
        byte[] bytes = clean;
        for (int edits = random.nextInt(1, 5); edits > 0; edits--) {
            int from = random.nextInt(bytes.length + 1);
            int to = Math.min(bytes.length, from + (random.nextInt(20) == 0 ? bytes.length : random.nextInt(4)));
            byte[] piece = PIECES.get(random.nextInt(PIECES.size())).getBytes(UTF_8);
            if (random.nextInt(5) == 0) {
                random.nextBytes(piece);
            }
            bytes = ByteBuffer.allocate(bytes.length - (to - from) + piece.length)
                    .put(bytes, 0, from)
                    .put(piece)
                    .put(bytes, to, bytes.length - to)
                    .array();
        }
        return bytes;
    }
}
