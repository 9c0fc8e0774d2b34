package io.fleetrisk.server.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetrisk.formats.text.Row;
import io.fleetrisk.formats.text.Rows;
import io.fleetrisk.model.Digests;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The file of tokens: a role, a subject and a SHA-256 hash on each line. A token is 256 random bits, so a fast hash with no
 * salt is enough.
 */
public final class TokenFile {
    private static final Logger LOG = LoggerFactory.getLogger(TokenFile.class);
    private static final List<String> COLUMNS = List.of("role", "subject", "sha256");
    private static final Pattern HASH = Pattern.compile("[0-9a-f]{64}");
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}](?:\\P{C}*[^\\p{C}\\p{Z}])?");
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final int TOKEN_BYTES = 32;
    private static final int MOST_TOKENS = 500_000;

    private TokenFile() {}

    /** Each token's holder, by the token's hash. Throws {@link InvalidInputException} naming the line of a fault. */
    public static Map<String, Caller> read(Path file) {
        Map<String, Caller> holders = new LinkedHashMap<>();
        try (Rows rows = Rows.open(file, LOG::debug)) {
            List<String> header = rows.hasNext() ? header(rows, rows.next()) : COLUMNS;
            rows.forEachRemaining(row -> {
                try {
                    add(row, header, holders);
                } catch (InvalidInputException e) {
                    throw e.at(rows.place(row));
                }
            });
        }
        return holders;
    }

    private static List<String> header(Rows rows, Row row) {
        List<String> header =
                row.cells().stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
        if (row.filled().size() != COLUMNS.size() || !header.containsAll(COLUMNS)) {
            throw new InvalidInputException(
                    rows.place(row) + ": expected the columns role, subject and sha256, and no others");
        }
        return header;
    }

    private static void add(Row row, List<String> header, Map<String, Caller> holders) {
        String hash = row.cell(header.indexOf("sha256")).toLowerCase(Locale.ROOT);
        // The cell is not quoted in the message, since it may be a token pasted by mistake.
        if (!HASH.matcher(hash).matches() || row.width() > header.size()) {
            throw new InvalidInputException("expected a role, a subject and a hash of 64 hexadecimal digits");
        }
        Caller holder = holder(Role.parse(row.cell(header.indexOf("role"))), row.cell(header.indexOf("subject")));
        if (holders.put(hash, holder) != null) {
            throw new InvalidInputException("this hash is listed twice");
        }
        if (holders.size() > MOST_TOKENS) {
            throw new InvalidInputException("more tokens than the limit of " + MOST_TOKENS);
        }
    }

    private static Caller holder(Role role, String subject) {
        Names.requireLength("subject", subject, Limits.TEXT_LENGTH);
        if (role == Role.SHIP || role == Role.EXPERT) {
            Names.requireId(role.toString(), subject);
        } else if (!NAME.matcher(subject).matches()) {
            throw new InvalidInputException("the name " + Names.quote(subject)
                    + " must start with a letter or digit, and hold no control character or final space");
        }
        return new Caller(role, subject);
    }

    /** Makes a token and adds its hash to the file, which is created if it is missing. The token is kept nowhere. */
    public static String issue(Path file, Role role, String subject) throws IOException {
        Caller holder = holder(role, subject);
        byte[] secret = new byte[TOKEN_BYTES];
        RANDOM.nextBytes(secret);
        String token = "fleetrisk_" + Base64.getUrlEncoder().withoutPadding().encodeToString(secret);
        edit(file, holders -> holders.put(hash(token), holder));
        return token;
    }

    /** Removes a holder's tokens whose hashes start as given, or throws if there are none. */
    public static void revoke(Path file, Role role, String subject, String hashStart) throws IOException {
        Caller holder = new Caller(role, subject);
        edit(file, holders -> {
            if (!holders.entrySet()
                    .removeIf(entry ->
                            entry.getValue().equals(holder) && entry.getKey().startsWith(hashStart))) {
                throw new InvalidInputException(file + ": no such token of " + role + " " + Names.quote(subject));
            }
        });
    }

    /** The draft is also the lock, and the move is atomic, so a running monitor never reads half a file. */
    private static void edit(Path file, Consumer<Map<String, Caller>> change) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".new");
        try {
            Files.createFile(draft);
        } catch (FileAlreadyExistsException e) {
            throw new IOException("another command is changing " + file + "; if none is, delete " + draft, e);
        }
        try {
            Map<String, Caller> holders = Files.exists(file) ? read(file) : new LinkedHashMap<>();
            change.accept(holders);
            write(draft, holders);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException | RuntimeException e) {
            Files.deleteIfExists(draft);
            throw e;
        }
    }

    private static void write(Path file, Map<String, Caller> holders) throws IOException {
        try (CSVPrinter out =
                CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get().print(file, UTF_8)) {
            out.printRecord(COLUMNS);
            for (Map.Entry<String, Caller> entry : holders.entrySet()) {
                out.printRecord(entry.getValue().role(), entry.getValue().subject(), entry.getKey());
            }
        }
    }

    static String hash(String token) {
        return HexFormat.of().formatHex(Digests.sha256(token.getBytes(UTF_8)));
    }
}
