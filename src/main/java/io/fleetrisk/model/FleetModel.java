package io.fleetrisk.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The assessments and the vessels that use them. */
public final class FleetModel {
    private static final Pattern NUMBER =
            Pattern.compile("(?i)(?:vessels\\.)?(?:urn:mrn:)?(?:imo[ :]?)?(?:mmsi[ :]?)?(\\d{7}|\\d{9})");

    private final Map<String, Assessment> assessments = new TreeMap<>();
    private final Map<String, Vessel> vessels = new LinkedHashMap<>();
    private final Map<String, Vessel> byNumber = new HashMap<>();
    private final Map<List<String>, SignalCatalogue> catalogues = new HashMap<>();

    private final Map<String, Map<String, LearnedCurve>> learned = new HashMap<>();

    /** It takes seconds for a large fleet. */
    private @Nullable String version;

    private FleetModel() {}

    /** Throws {@link InvalidInputException} if an id or number names two things, or a vessel's assessment is missing. */
    public static FleetModel of(Collection<Assessment> assessments, Collection<Vessel> vessels) {
        Names.requireDistinct(
                "assessment", assessments.stream().map(Assessment::id).toList());
        Names.requireDistinct("vessel", vessels.stream().map(Vessel::id).toList());
        FleetModel model = new FleetModel();
        assessments.forEach(assessment -> model.assessments.put(assessment.id(), assessment));
        vessels.forEach(vessel -> model.vessels.put(vessel.id(), vessel));
        for (Vessel vessel : vessels) {
            try {
                model.register(vessel);
            } catch (InvalidInputException e) {
                throw e.at("vessel " + vessel.id());
            }
        }
        return model;
    }

    /** The same model with what has been learned, by vessel and signal. Each curve must fit its signal. */
    public FleetModel withLearned(Map<String, Map<String, LearnedCurve>> curves) {
        FleetModel model = of(assessments.values(), vessels.values());
        model.learned.putAll(curves);
        return model;
    }

    /** What has been learned of a vessel's signals. */
    public Map<String, LearnedCurve> learned(String vesselId) {
        return learned.getOrDefault(vesselId, Map.of());
    }

    /** A digest of all that it holds, the same on every machine. */
    public synchronized String version() {
        if (version == null) {
            version = digest();
        }
        return version;
    }

    private String digest() {
        String content = assessments.values().stream()
                        .map(assessment -> assessment.id() + assessment.version())
                        .toList()
                        .toString()
                + new TreeMap<>(vessels)
                        .values().stream()
                                .map(vessel -> vessel + "" + new TreeMap<>(learned(vessel.id())))
                                .toList();
        return HexFormat.of().formatHex(Digests.sha256(content.getBytes(UTF_8)), 0, 6);
    }

    private void register(Vessel vessel) {
        for (String number : new String[] {vessel.imo(), vessel.mmsi()}) {
            if (number != null) {
                Vessel other = vessels.getOrDefault(number, byNumber.get(number));
                if (other != null && !other.equals(vessel)) {
                    throw new InvalidInputException("the number " + number + " also names vessel " + other.id());
                }
                byNumber.put(number, vessel);
            }
        }
        catalogues.computeIfAbsent(
                vessel.assessments(),
                ids -> SignalCatalogue.of(
                        ids.stream().map(this::requireAssessment).toList()));
    }

    /** In order of id. */
    public Collection<Assessment> assessments() {
        return Collections.unmodifiableCollection(assessments.values());
    }

    /** In the order of the vessel list. */
    public Collection<Vessel> vessels() {
        return Collections.unmodifiableCollection(vessels.values());
    }

    public @Nullable Assessment assessment(String id) {
        return assessments.get(id);
    }

    public Assessment requireAssessment(String id) {
        Assessment assessment = assessments.get(id);
        if (assessment == null) {
            throw new InvalidInputException(Names.unknown("assessment", id, assessments.keySet()));
        }
        return assessment;
    }

    /** The vessel with exactly this id. */
    public @Nullable Vessel vessel(String id) {
        return vessels.get(id);
    }

    /** The vessel with this id, IMO number or MMSI, bare or as in {@code IMO9074729} and {@code urn:mrn:imo:mmsi:234567890}. */
    public @Nullable Vessel resolve(String name) {
        Vessel vessel = vessels.get(name);
        if (vessel != null) {
            return vessel;
        }
        Matcher number = NUMBER.matcher(name);
        return number.matches() ? byNumber.getOrDefault(number.group(1), vessels.get(number.group(1))) : null;
    }

    /** The signals of a registered vessel's assessments. */
    public SignalCatalogue signals(Vessel vessel) {
        return requireNonNull(catalogues.get(vessel.assessments()));
    }
}
