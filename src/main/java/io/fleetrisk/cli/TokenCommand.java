package io.fleetrisk.cli;

import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.model.Expert;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.server.access.Caller;
import io.fleetrisk.server.access.Role;
import io.fleetrisk.server.access.TokenFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "token", description = "Creates, lists and revokes the tokens that give access to the API and console.")
final class TokenCommand {
    private static final int HASH_DIGITS_SHOWN = 12;

    @Spec
    private CommandSpec spec;

    /** Where the model and the tokens are. */
    static final class Place {
        @Option(names = "--config", paramLabel = "DIR", description = "The model's folder (default: config).")
        private @Nullable Path config;

        @Option(
                names = "--tokens-file",
                paramLabel = "FILE",
                description = "The hashed tokens (default: tokens.csv in the model's folder).")
        private @Nullable Path file;

        Path configDir() {
            return config != null ? config : Path.of(System.getenv().getOrDefault("FLEETRISK_CONFIG", "config"));
        }

        /** The file that the monitor would read. */
        Path tokensFile() {
            Map<Setting, String> flags = file == null ? Map.of() : Map.of(Setting.TOKENS_FILE, file.toString());
            return Settings.read(configDir(), System.getenv(), flags, Map.of())
                    .tokensFile()
                    .orElse(configDir().resolve("tokens.csv"));
        }
    }

    /** Whose token it is. */
    static final class Holder {
        @Parameters(index = "0", paramLabel = "ROLE", description = "ship, expert, operator or viewer.")
        private String role;

        @Parameters(
                index = "1",
                paramLabel = "SUBJECT",
                description = "A vessel's id, an expert's id, or the name of an operator or viewer.")
        private String subject;
    }

    @Command(name = "create", description = "Prints a new token, once, and stores only its hash.")
    void create(@Mixin Holder holder, @Mixin Place place) throws IOException {
        Role role = Role.parse(holder.role);
        String subject = switch (role) {
            case SHIP -> vessel(ModelFiles.read(place.configDir()), holder.subject);
            case EXPERT -> expert(ModelFiles.read(place.configDir()), holder.subject);
            case OPERATOR, VIEWER -> holder.subject;
        };
        Path file = place.tokensFile();
        if (!Files.isDirectory(file.toAbsolutePath().resolveSibling("."))) {
            throw new InvalidInputException(file + ": its folder does not exist; name one with --config");
        }
        boolean first = !Files.exists(file);
        spec.commandLine().getOut().println(TokenFile.issue(file, role, subject));
        PrintWriter err = spec.commandLine().getErr();
        err.println("Added " + role + " " + subject + " to " + file + ". The token cannot be shown again.");
        if (first) {
            err.println("The monitor asks for tokens from its next start.");
        }
    }

    @Command(name = "list", description = "Prints the start of each token's hash, its role and its subject.")
    void list(@Mixin Place place) {
        TokenFile.read(place.tokensFile())
                .forEach((hash, holder) -> spec.commandLine()
                        .getOut()
                        .printf(
                                "%s  %-8s  %s%n",
                                hash.substring(0, HASH_DIGITS_SHOWN), holder.role(), holder.subject()));
    }

    @Command(name = "revoke", description = "Removes a holder's tokens. A running monitor follows within seconds.")
    void revoke(
            @Mixin Holder holder,
            @Option(
                            names = "--hash",
                            paramLabel = "START",
                            defaultValue = "",
                            description = "Only the token whose hash starts so, as 'list' shows it.")
                    String hash,
            @Mixin Place place)
            throws IOException {
        Path file = place.tokensFile();
        if (!Files.exists(file)) {
            throw new InvalidInputException(file + ": no such file");
        }
        Role role = Role.parse(holder.role);
        // The model is needed only for another name of a ship, so a token can be revoked when the model is broken or
        // has lost her.
        boolean asStored = role != Role.SHIP || TokenFile.read(file).containsValue(new Caller(role, holder.subject));
        String subject = asStored ? holder.subject : vessel(ModelFiles.read(place.configDir()), holder.subject);
        TokenFile.revoke(file, role, subject, hash.toLowerCase(Locale.ROOT));
        spec.commandLine().getErr().println("Revoked, in " + file + ".");
    }

    private static String vessel(FleetModel model, String name) {
        Vessel vessel = model.resolve(name);
        if (vessel == null) {
            throw new InvalidInputException(Names.unknown(
                    "vessel", name, model.vessels().stream().map(Vessel::id).toList()));
        }
        return vessel.id();
    }

    private static String expert(FleetModel model, String id) {
        List<String> known = model.assessments().stream()
                .flatMap(assessment -> assessment.experts().stream())
                .map(Expert::id)
                .distinct()
                .toList();
        if (!known.contains(id)) {
            throw new InvalidInputException(Names.unknown("expert", id, known));
        }
        return id;
    }
}
