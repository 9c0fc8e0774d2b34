package io.fleetrisk.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** The packaged jar, run as a process of its own with its output in a file. */
public final class JarProcess implements AutoCloseable {
    public static final Path JAR = Path.of("target", "fleetrisk.jar").toAbsolutePath();

    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final Pattern URL = Pattern.compile("Console and API: (\\S+)");
    private static final Pattern KAFKA = Pattern.compile("Kafka: (\\S+)");

    private final Process process;
    private final Path log;

    private JarProcess(Process process, Path log) {
        this.process = process;
        this.log = log;
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    }

    public static JarProcess start(Path jar, Path directory, List<String> jvmOptions, Object... args) {
        return start(directory, jvmOptions, List.of("-jar", jar.toString()), args[0], args);
    }

    /** Runs one of the classes that the jar carries. */
    public static JarProcess startClass(String name, Path directory, List<String> jvmOptions, Object... args) {
        return start(directory, jvmOptions, List.of("-cp", JAR.toString(), name), name, args);
    }

    private static JarProcess start(
            Path directory, List<String> jvmOptions, List<String> program, Object logName, Object[] args) {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(jvmOptions);
        command.addAll(program);
        Arrays.stream(args).map(String::valueOf).forEach(command::add);
        try {
            Path log = Files.createTempFile(directory, logName + "-", ".log");
            return new JarProcess(
                    new ProcessBuilder(command)
                            .directory(directory.toFile())
                            .redirectErrorStream(true)
                            .redirectOutput(log.toFile())
                            .start(),
                    log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String output() {
        try {
            return new String(Files.readAllBytes(log), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public JarProcess awaitOutput(String text) {
        return awaitOutput(text, PATIENCE);
    }

    public JarProcess awaitOutput(String text, Duration patience) {
        await().atMost(patience)
                .pollInterval(Duration.ofMillis(50))
                .until(() -> !process.isAlive() || output().contains(text));
        assertThat(output()).contains(text);
        return this;
    }

    public JarProcess awaitReady() {
        return awaitOutput("Ready.");
    }

    public String url() {
        return announced(URL);
    }

    public String bootstrapServers() {
        return announced(KAFKA);
    }

    private String announced(Pattern pattern) {
        return pattern.matcher(awaitReady().output())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    public ProcessHandle handle() {
        return process.toHandle();
    }

    /** Sends a signal by its name, such as {@code STOP}. */
    public void signal(String name) {
        try {
            assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                            .start()
                            .onExit()
                            .join()
                            .exitValue())
                    .isZero();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public int awaitExit() {
        return process.onExit()
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join()
                .exitValue();
    }

    /** Asks it to stop, and gives its exit status. */
    public int stop() {
        process.destroy();
        return awaitExit();
    }

    /** Kills it with no warning. */
    public void kill() {
        process.destroyForcibly();
        awaitExit();
    }

    @Override
    public void close() {
        kill();
    }
}
