package io.fleetrisk.formats.events;

import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.Signal;
import io.fleetrisk.model.SignalCatalogue;
import io.fleetrisk.model.Vessel;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the model says of a name. A reader asks when a channel goes by two names, and when text stands where a number
 * could: that is a fault in a modelled signal, and a mere remark elsewhere.
 */
public final class ModelledSignals {
    /** For a ship, which has no model. */
    public static final ModelledSignals NO_MODEL = new ModelledSignals(vessel -> null, null);

    enum Use {
        USED,
        UNUSED,
        UNKNOWN
    }

    private final Function<String, @Nullable SignalCatalogue> catalogues;
    private final @Nullable FleetModel fleet;

    private ModelledSignals(Function<String, @Nullable SignalCatalogue> catalogues, @Nullable FleetModel fleet) {
        this.catalogues = catalogues;
        this.fleet = fleet;
    }

    /** The same signals on every vessel. The fleet, if there is one, knows the vessels' other names. */
    public static ModelledSignals of(SignalCatalogue signals, @Nullable FleetModel fleet) {
        return new ModelledSignals(vessel -> signals, fleet);
    }

    public static ModelledSignals of(FleetModel model) {
        return new ModelledSignals(
                vessel -> {
                    Vessel registered = model.resolve(vessel);
                    return registered == null ? null : model.signals(registered);
                },
                model);
    }

    @Nullable
    Vessel vessel(String name) {
        return fleet == null ? null : fleet.resolve(name);
    }

    Optional<Signal> find(String vessel, String name) {
        return Optional.ofNullable(catalogues.apply(vessel)).map(signals -> signals.find(name));
    }

    /** Whether this vessel, or any of the fleet, has a signal of the name in some letter case. */
    boolean isAnywhere(String vessel, String name) {
        return use(vessel, spelling(vessel, name)) == Use.USED
                || (catalogues.apply(vessel) == null
                        && fleet != null
                        && fleet.assessments().stream()
                                .flatMap(Assessment::listings)
                                .anyMatch(signal -> signal.id().equalsIgnoreCase(name)
                                        || signal.aliases().stream().anyMatch(name::equalsIgnoreCase)));
    }

    /** Whether the signal takes readings, or what the data suggests if the model does not have it. */
    boolean takesReadings(Sample sample, boolean suggested) {
        return find(sample.vessel(), sample.signal()).map(Signal::takesReadings).orElse(suggested);
    }

    Use use(String vessel, String name) {
        SignalCatalogue signals = catalogues.apply(vessel);
        if (signals == null) {
            return Use.UNKNOWN;
        }
        return signals.find(name) == null ? Use.UNUSED : Use.USED;
    }

    /** The usual name, unless the model has only the other. */
    String choose(String vessel, String usual, String other) {
        return use(vessel, usual) == Use.UNUSED && use(vessel, other) == Use.USED ? other : usual;
    }

    /** The name in the model's letter case, for names that people type. */
    String spelling(String vessel, String name) {
        SignalCatalogue signals = catalogues.apply(vessel);
        if (signals == null || signals.find(name) != null) {
            return name;
        }
        return signals.signals().stream()
                .flatMap(signal -> Stream.concat(Stream.of(signal.id()), signal.aliases().stream()))
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .orElse(name);
    }
}
