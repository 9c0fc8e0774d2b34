package io.fleetrisk.formats.model;

import io.fleetrisk.formats.text.Decoding;
import io.fleetrisk.formats.text.Labels;
import io.fleetrisk.formats.text.Numbers;
import io.fleetrisk.formats.text.Row;
import io.fleetrisk.formats.text.Sheet;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.Vessel;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the vessel list. */
final class VesselList {
    private static final Heading[] NEEDED = {Heading.VESSEL_ID, Heading.ASSESSMENTS};
    private static final List<Heading> ALL = List.of(
            Heading.VESSEL_ID, Heading.VESSEL_NAME, Heading.ASSESSMENTS, Heading.CLASS, Heading.IMO, Heading.MMSI);
    private static final Pattern FORMATTED = Pattern.compile("(?i)\\d[.,]\\d{1,15}E\\+\\d\\d?|[1-9]\\d{6,8}[.,]0{1,2}");

    private final Roster assessments;
    private final Consumer<String> notes;
    private final List<Vessel> vessels = new ArrayList<>();
    private final Map<String, String> claimed = new HashMap<>();

    private VesselList(Collection<Assessment> assessments, Consumer<String> notes) {
        this.assessments = Roster.of("assessment", List.copyOf(assessments), Assessment::id, Assessment::id);
        this.notes = notes;
    }

    static List<Vessel> read(Path file, Collection<Assessment> assessments, Decoding decoding) {
        Consumer<String> notes = decoding.notes();
        List<Sheet> sheets = Sheet.readAll(file, decoding);
        if (sheets.isEmpty()) {
            throw new InvalidInputException(
                    file + ": the file is empty; expected the columns id, name and assessments");
        }
        if (sheets.stream().allMatch(sheet -> Header.find(sheet, NEEDED).isEmpty())) {
            throw Header.missing(sheets.get(0), "id, name and assessments, and optionally class, imo and mmsi", NEEDED);
        }
        VesselList list = new VesselList(assessments, notes);
        sheets.forEach(sheet -> Header.find(sheet, NEEDED)
                .ifPresentOrElse(
                        list::read,
                        () -> notes.accept(sheet.name() + ": skipped, as it has no columns id and assessments")));
        return list.vessels;
    }

    private void read(Header header) {
        Map<Heading, Integer> columns = new EnumMap<>(Heading.class);
        ALL.forEach(heading -> columns.put(heading, header.column(heading)));
        checkOtherColumns(header, columns);
        for (Row row : Footers.strip(header.sheet(), header.body(), assessments, notes)) {
            header.requireWithin(row);
            String place = header.sheet().place(row);
            try {
                register(vessel(heading -> Labels.oneLine(row.cell(columns.getOrDefault(heading, -1)))), place);
            } catch (InvalidInputException e) {
                throw e.at(place);
            }
        }
    }

    /** A misspelt {@code class} would make the whole fleet sister ships. */
    private void checkOtherColumns(Header header, Map<Heading, Integer> columns) {
        List<String> absent = ALL.stream()
                .filter(heading -> columns.getOrDefault(heading, -1) < 0)
                .map(Heading::word)
                .toList();
        for (int column = 0; column < header.row().width(); column++) {
            String heading = header.row().cell(column);
            if (!heading.isEmpty() && !heading.startsWith("#") && !columns.containsValue(column)) {
                String place = header.sheet().place(header.row(), column);
                if (Names.nearest(heading, absent, heading.length() > 4 ? 2 : 1).isPresent()) {
                    throw new InvalidInputException(place + ": " + Names.unknown("column", heading, absent));
                }
                notes.accept(place + ": ignored " + Names.quote(heading));
            }
        }
    }

    private Vessel vessel(Function<Heading, String> cell) {
        String id = restored(cell.apply(Heading.VESSEL_ID));
        if (id.isEmpty()) {
            throw new InvalidInputException("the vessel's id is missing");
        }
        List<String> used = Stream.of(cell.apply(Heading.ASSESSMENTS).split("[\\s,;|]+"))
                .filter(name -> !name.isEmpty())
                .map(assessments::require)
                .toList();
        if (used.isEmpty()) {
            throw new InvalidInputException("vessel " + Names.quote(id) + " lists no assessment");
        }
        String name = cell.apply(Heading.VESSEL_NAME);
        return new Vessel(
                id,
                name.isEmpty() ? id : name,
                used,
                sisters(cell.apply(Heading.CLASS)),
                imo(cell.apply(Heading.IMO)),
                mmsi(cell.apply(Heading.MMSI)));
    }

    /** A class keeps the spelling of its first vessel, so that letter case does not part sister ships. */
    private String sisters(String name) {
        return Numbers.isMissing(name)
                ? ""
                : claimed.computeIfAbsent("class " + name.toLowerCase(Locale.ROOT), key -> name);
    }

    private void register(Vessel vessel, String place) {
        for (String name : Stream.of(vessel.id(), vessel.imo(), vessel.mmsi())
                .filter(Objects::nonNull)
                .distinct()
                .toList()) {
            String earlier = claimed.putIfAbsent(name, place);
            if (earlier != null) {
                throw new InvalidInputException(
                        Names.quote(name) + " is listed twice: it also names the vessel at " + earlier);
            }
        }
        vessels.add(vessel);
    }

    /** A spreadsheet shows a long number as 9.074729E+06 or 9074729.0, and in a narrow column drops its last digits. */
    private static String restored(String text) {
        if (!FORMATTED.matcher(text).matches()) {
            return text;
        }
        BigDecimal number = new BigDecimal(text.replace(',', '.'));
        if (number.scale() < 0) {
            throw new InvalidInputException(Names.quote(text)
                    + " is a number that a spreadsheet has rounded; format the column as text and type it again");
        }
        return number.stripTrailingZeros().toPlainString();
    }

    private static String digits(String text, String prefix) {
        return restored(text).replaceFirst("(?i)^" + prefix + "[ :]*", "").replaceAll("[ ,.'](?=\\d{3})", "");
    }

    /** The last digit is that of the sum of the first six, weighted 7 down to 2. */
    private static @Nullable String imo(String text) {
        if (Numbers.isMissing(text)) {
            return null;
        }
        String digits = digits(text, "IMO");
        if (!digits.matches("[1-9]\\d{6}")) {
            throw new InvalidInputException("the IMO number " + Names.quote(text) + " must have seven digits");
        }
        if (!hasCheckDigit(digits)) {
            throw new InvalidInputException(
                    "the IMO number " + Names.quote(text) + " fails its check digit, so one of its digits is wrong");
        }
        return digits;
    }

    /** Whether the last of seven digits checks the others, as in an IMO number. */
    static boolean hasCheckDigit(String digits) {
        int sum = IntStream.range(0, 6)
                .map(i -> (digits.charAt(i) - '0') * (7 - i))
                .sum();
        return sum % 10 == digits.charAt(6) - '0';
    }

    private static @Nullable String mmsi(String text) {
        if (Numbers.isMissing(text)) {
            return null;
        }
        String digits = digits(text, "MMSI");
        if (!digits.matches("\\d{9}")) {
            throw new InvalidInputException("the MMSI " + Names.quote(text) + " must have nine digits");
        }
        return digits;
    }
}
