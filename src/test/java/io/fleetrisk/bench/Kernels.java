package io.fleetrisk.bench;

import io.fleetrisk.formats.model.AssessmentFiles;
import io.fleetrisk.methods.Methods;
import io.fleetrisk.methods.Panel;
import io.fleetrisk.methods.RankingMethod;
import io.fleetrisk.methods.Score;
import io.fleetrisk.model.Assessment;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time that each method takes on its shipped assessment. Run it from the root of the repository. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(
        value = 1,
        jvmArgsAppend = {"-Xms256m", "-Xmx256m"})
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 800, timeUnit = TimeUnit.MILLISECONDS)
public class Kernels {
    private static final int LIFTS = 64;

    /** TOPSIS at 18 × 5, FMEA at 17 × 3, evidential reasoning at 4 × 3, AHP at 5 × 5 and MULTIMOORA at 12 × 3. */
    @Param({"lng-transfer", "tanker-systems", "tandem-offloading", "propulsion-loss", "engine-room-fire"})
    public String assessment;

    private Assessment study;
    private RankingMethod method;
    private Panel panel;
    private double[][] lifts;
    private int turn;

    @Setup
    public void load() {
        study = AssessmentFiles.read(Path.of("config", "assessments", assessment));
        method = Methods.named(study.method());
        panel = method.aggregate(study);
        SplittableRandom random = new SplittableRandom(1);
        lifts = Stream.generate(() ->
                        random.doubles(study.hazards().size(), 0, study.gain()).toArray())
                .limit(LIFTS)
                .toArray(double[][]::new);
    }

    /** Every hazard's lift changes on every call, which is the worst case. */
    private double[] nextLift() {
        turn = (turn + 1) % LIFTS;
        return lifts[turn];
    }

    /** From the judgements' text to scores, as after a live judgement. */
    @Benchmark
    public List<Score> fromJudgements() {
        return method.aggregate(study).score(nextLift());
    }

    /** From an aggregated panel to scores, as after a change in equipment condition. */
    @Benchmark
    public List<Score> rerank() {
        return panel.score(nextLift());
    }
}
