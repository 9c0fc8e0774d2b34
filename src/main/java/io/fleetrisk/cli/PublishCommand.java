package io.fleetrisk.cli;

import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.cli.connect.Connector;
import io.fleetrisk.cli.connect.Endpoint;
import io.fleetrisk.cli.connect.Feed;
import io.fleetrisk.cli.connect.SignalKFeed;
import io.fleetrisk.cli.publish.BatchSender;
import io.fleetrisk.cli.publish.Deliveries;
import io.fleetrisk.cli.publish.Destination;
import io.fleetrisk.cli.publish.HttpDestination;
import io.fleetrisk.cli.publish.KafkaDestination;
import io.fleetrisk.cli.publish.Outlet;
import io.fleetrisk.cli.publish.Retries;
import io.fleetrisk.cli.publish.Spool;
import io.fleetrisk.cli.publish.SpoolSender;
import io.fleetrisk.cli.publish.Tally;
import io.fleetrisk.cli.publish.Unattended;
import io.fleetrisk.formats.events.EventFiles;
import io.fleetrisk.formats.events.Messages;
import io.fleetrisk.formats.events.ModelledSignals;
import io.fleetrisk.formats.events.ReadOptions;
import io.fleetrisk.formats.text.Notes;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.stream.Answers;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.UnavailableException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "publish",
        modelTransformer = Setting.ClientFlags.class,
        description = {
            "Sends conditions and judgements to a monitor, through Kafka or over HTTP.",
            "It reads JSON, NDJSON, ISO 19848, Signal K, Telegraf and sensor logs (CSV, TSV, workbooks), plain or in"
                    + " gzip, from files, an MQTT broker or a Signal K server. It is safe to run again."
        })
final class PublishCommand implements Callable<Integer> {
    private static final Path STANDARD_INPUT = Path.of("-");

    private final Clock clock = Clock.systemUTC();

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "FILE",
            description =
                    "The files to send; - or none for standard input. Or one address to follow: mqtt://, mqtts://, ws:// or wss://.")
    private List<String> sources = new ArrayList<>();

    @Option(names = "--url", paramLabel = "URL", description = "A monitor's HTTP address, to use instead of Kafka.")
    private @Nullable String url;

    @Option(
            names = "--token",
            paramLabel = "TOKEN",
            defaultValue = "${env:FLEETRISK_TOKEN}",
            description = "The bearer token for --url (default: the variable FLEETRISK_TOKEN).")
    private @Nullable String token;

    @Option(
            names = "--retry-for",
            paramLabel = "TIME",
            description =
                    "How long an outage may last (default: 10m once connected, 10s before; no limit when following).")
    private @Nullable Duration retryFor;

    @Option(names = "--strict", description = "Exit with 2 if any value is rejected, not only if all are.")
    private boolean strict;

    @Mixin
    private EventFileOptions reading;

    @Mixin
    private ServiceOptions service;

    @Mixin
    private ConnectorOptions connector;

    @Mixin
    private SpoolOptions spool;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (url != null && service.gives(Setting.BOOTSTRAP_SERVERS)) {
            throw new InvalidInputException("give --url or --bootstrap-servers, not both");
        }
        Settings settings = service.settings();
        FleetModel model = url != null && service.namedConfig().isEmpty() ? null : MonitorModel.atHand(service);
        ReadOptions options = reading.toPublish(ReadOptions.of(settings.configDir(), settings.goodQuality()));
        ModelledSignals signals = model == null ? ModelledSignals.NO_MODEL : ModelledSignals.of(model);
        try (Destination destination = url == null ? kafka(settings, model) : new HttpDestination(url, token)) {
            return sources.stream().anyMatch(Endpoint::isAddress)
                    ? follow(
                            options,
                            signals,
                            destination,
                            url == null
                                    ? settings.cluster() + " "
                                            + settings.cluster().topics().prefix()
                                    : url)
                    : publish(reading.files(options, signals), destination, url != null || model != null);
        }
    }

    private int follow(ReadOptions options, ModelledSignals signals, Destination destination, String name)
            throws IOException, InterruptedException {
        if (sources.size() > 1) {
            throw new InvalidInputException(
                    "publish follows one address, and then takes no files; give a channel list with --channel-list");
        }
        Consumer<String> notes = note -> err().println(Notes.line(note));
        Deliveries deliveries = new Deliveries(clock, err(), true);
        try (Feed feed = connector.feed(
                        sources.get(0),
                        name + " " + options.vessel(),
                        clock,
                        warning -> notes.accept(Notes.warning(warning)));
                Outlet outlet = outlet(
                        new Unattended(destination),
                        requireNonNullElse(retryFor, Retries.FOR_EVER),
                        false,
                        deliveries);
                BatchSender sender = new BatchSender(outlet, clock)) {
            Messages messages =
                    new Messages(new EventFiles(options, signals, Following.once(notes)), feed instanceof SignalKFeed);
            Following.run(new Connector(feed, messages, sender, err()), deliveries, outlet, err());
            spec.commandLine().getOut().println(deliveries.tally() + outlet.remainder());
            return ExitCode.OK;
        }
    }

    private int publish(EventFiles reader, Destination destination, boolean checked) throws IOException {
        connector.requireNone();
        List<Path> inputs = inputs();
        Deliveries deliveries = new Deliveries(clock, err(), false);
        try (Outlet outlet = outlet(
                        spool.directory == null ? destination : new Unattended(destination),
                        retryFor,
                        !inputs.contains(STANDARD_INPUT),
                        deliveries);
                BatchSender sender = new BatchSender(outlet, clock)) {
            sender.flushByTheClock();
            send(inputs, reader, sender, deliveries);
            outlet.drain();
            Tally tally = deliveries.tally();
            if (spool.directory == null || tally.total() > 0) {
                explain(tally, checked, reader);
            }
            spec.commandLine().getOut().println(tally + outlet.remainder());
            boolean failed = tally.rejected() > 0 && (strict || tally.accepted() == 0 || sender.lostBytes());
            return failed ? ExitCode.USAGE : ExitCode.OK;
        }
    }

    private Outlet outlet(
            Destination destination, @Nullable Duration patience, boolean sourceCanWait, Deliveries deliveries)
            throws IOException {
        long limit = spool.limit();
        return spool.directory == null
                ? Outlet.direct(new Retries(destination, patience, clock, err()), deliveries)
                : new SpoolSender(
                        new Spool(spool.directory), limit, sourceCanWait, patience, destination, deliveries, err());
    }

    private List<Path> inputs() {
        List<Path> files = sources.stream().map(Settings::path).toList();
        if (files.isEmpty()) {
            err().println("note: no file is named, so reading standard input");
        }
        List<Path> inputs = new ArrayList<>(EventFiles.inReadingOrder(
                files.stream().filter(file -> !file.equals(STANDARD_INPUT)).toList()));
        if (inputs.isEmpty() || inputs.size() < files.size()) {
            inputs.add(STANDARD_INPUT);
        }
        return inputs;
    }

    private void send(List<Path> inputs, EventFiles reader, BatchSender sender, Deliveries deliveries) {
        try {
            try {
                for (Path input : inputs) {
                    if (input.equals(STANDARD_INPUT)) {
                        reader.read("standard input", () -> System.in, sender::add);
                    } else {
                        reader.read(input, sender::add);
                    }
                }
            } finally {
                sender.flush();
            }
        } catch (InvalidInputException | UnavailableException e) {
            if (deliveries.tally().total() > 0) {
                err().println("stopped after " + deliveries.tally());
            }
            throw e;
        }
    }

    private void explain(Tally tally, boolean checked, EventFiles reader) {
        if (tally.total() == 0) {
            err().println(
                            reader.channelListsRead().isEmpty()
                                    ? "note: the input holds no values"
                                    : "note: a channel list is not sent; name it together with the time series that it describes");
        } else if (!checked) {
            err().println("note: with no model at hand (--config), the monitor does the checking;"
                    + " what it rejects or does not use is not counted here");
        }
    }

    private Destination kafka(Settings settings, @Nullable FleetModel model) {
        return new KafkaDestination(
                settings.cluster(),
                () -> createMissingTopics(settings),
                model == null ? null : Admission.of(model),
                clock);
    }

    /** It looks at one topic only, since a ship's account may be allowed to see no other. */
    private void createMissingTopics(Settings settings) {
        Cluster cluster = settings.cluster();
        String topic = cluster.topics().conditions().name();
        try (Admin admin = cluster.admin()) {
            Answers.await(admin.describeTopics(List.of(topic)).allTopicNames(), "find " + topic);
        } catch (UnavailableException e) {
            if (e.getCause() instanceof UnknownTopicOrPartitionException) {
                settings.layout().create(cluster, settings.timing());
                err().println("note: created " + topic + ", so no monitor has run under this prefix yet");
            }
        }
    }

    private PrintWriter err() {
        return spec.commandLine().getErr();
    }
}
