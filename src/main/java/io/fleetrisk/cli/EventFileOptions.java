package io.fleetrisk.cli;

import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.formats.columns.ColumnRole;
import io.fleetrisk.formats.events.ChannelLists;
import io.fleetrisk.formats.events.DateOrder;
import io.fleetrisk.formats.events.EventFiles;
import io.fleetrisk.formats.events.ModelledSignals;
import io.fleetrisk.formats.events.ReadOptions;
import io.fleetrisk.formats.text.Notes;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that say what a ship's data does not say about itself. */
final class EventFileOptions {
    static final String UNNAMED = "unnamed";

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
            description = "The quality codes of usable values (default: 0,Good,OK,A). Classic OPC needs 192.")
    private List<String> goodQuality = new ArrayList<>();

    @Mixin
    LayoutOptions layout = new LayoutOptions();

    @Nullable
    String vessel() {
        return vessel;
    }

    /** A reader for one vessel's conditions, where the vessel need not have a name and the flag may pick among several. */
    EventFiles filesToRank(ReadOptions base, ModelledSignals signals) {
        return files(withFlags(base.withVessel(vessel == null ? UNNAMED : vessel)), signals);
    }

    /** A reader for the names and units of a log's signals, for which the times do not matter. */
    EventFiles filesToSurvey() {
        ReadOptions options = withFlags(ReadOptions.DEFAULT.withVessel(vessel == null ? UNNAMED : vessel));
        return files(
                options.withTimes(
                        requireNonNullElse(options.zone(), ZoneOffset.UTC),
                        requireNonNullElse(dateOrder, DateOrder.DMY)),
                ModelledSignals.NO_MODEL);
    }

    /** For data that is to be published, and so must say whose it is. The flags beat the given options. */
    ReadOptions toPublish(ReadOptions base) {
        layout.columns()
                .requireNone(ColumnRole.OF_SHEETS, "is for an FMEA sheet; a log has the roles " + ColumnRole.OF_LOGS);
        return withFlags(base.withSender(vessel));
    }

    private ReadOptions withFlags(ReadOptions base) {
        return base.withTimes(zone == null ? null : ReadOptions.zone(zone), dateOrder)
                .withLayout(layout.columns(), layout.encoding())
                .withGoodQuality(goodQuality)
                .withChannelLists(ChannelLists.read(channelLists));
    }

    EventFiles files(ReadOptions options, ModelledSignals signals) {
        Consumer<String> notes = note -> spec.commandLine().getErr().println(Notes.line(note));
        return new EventFiles(options, signals, notes);
    }
}
