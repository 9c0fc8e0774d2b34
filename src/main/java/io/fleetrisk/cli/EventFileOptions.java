package io.fleetrisk.cli;

import io.fleetrisk.formats.events.ChannelLists;
import io.fleetrisk.formats.events.DateOrder;
import io.fleetrisk.formats.events.EventFiles;
import io.fleetrisk.formats.events.ModelledSignals;
import io.fleetrisk.formats.events.ReadOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that say what a ship's data does not say about itself. */
final class EventFileOptions {
    private static final String UNNAMED = "unnamed";

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(names = "--vessel", paramLabel = "VESSEL", description = "Whose data it is: an id, IMO number or MMSI.")
    private @Nullable String vessel;

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            description = "The zone of times that state none, such as UTC, +02:00 or Europe/Oslo.")
    private @Nullable String zone;

    @Option(names = "--date-order", paramLabel = "dmy|mdy", description = "How to read a date such as 01/02/2026.")
    private @Nullable DateOrder dateOrder;

    @Option(
            names = "--channel-list",
            paramLabel = "FILE",
            description = "An ISO 19848 DataChannelList, for short ids and units. Repeatable.")
    private List<Path> channelLists = new ArrayList<>();

    @Option(
            names = "--good-quality",
            paramLabel = "CODE",
            split = ",",
            description = "The quality codes of usable values (default: 0,Good,A). Classic OPC needs 192.")
    private List<String> goodQuality = new ArrayList<>();

    @Nullable
    String vessel() {
        return vessel;
    }

    /** A reader for one vessel's conditions, where the vessel need not have a name and the flag may pick among several. */
    EventFiles filesToRank(ReadOptions base, ModelledSignals signals) {
        return files(withFlags(base.withVessel(vessel == null ? UNNAMED : vessel)), signals);
    }

    /** A reader for data that is to be published, and so must say whose it is. The flags beat the given options. */
    EventFiles filesToPublish(ReadOptions base, ModelledSignals signals) {
        return files(toPublish(base), signals);
    }

    ReadOptions toPublish(ReadOptions base) {
        return withFlags(base.withSender(vessel));
    }

    private ReadOptions withFlags(ReadOptions base) {
        return base.withTimes(zone == null ? null : ReadOptions.zone(zone), dateOrder)
                .withGoodQuality(goodQuality)
                .withChannelLists(ChannelLists.read(channelLists));
    }

    EventFiles files(ReadOptions options, ModelledSignals signals) {
        Consumer<String> notes = note -> spec.commandLine().getErr().println("note: " + note);
        return new EventFiles(options, signals, notes);
    }
}
