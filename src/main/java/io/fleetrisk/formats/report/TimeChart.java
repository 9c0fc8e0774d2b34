package io.fleetrisk.formats.report;

import io.fleetrisk.analysis.backtest.Fault;
import io.fleetrisk.analysis.backtest.Plot;
import io.fleetrisk.analysis.backtest.Raising;
import io.fleetrisk.analysis.backtest.Span;
import io.fleetrisk.model.Signal;
import io.fleetrisk.risk.Wording;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoubleToIntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One hazard of one vessel over time, as SVG: a lane of alerts, and under it a strip for each signal. Faults shade them all. */
final class TimeChart {
    private static final int WIDTH = 900;
    private static final int LEFT = 62;
    private static final int RIGHT = 892;
    private static final int LANE = 22;
    private static final int CAPTION = 18;
    private static final int STRIP = 70;
    private static final int CONTACT_STRIP = 12;
    private static final int TICKS = 4;
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final Span span;
    private final Markup body = new Markup();
    private int top = LANE;

    private TimeChart(Span span) {
        this.span = span;
    }

    static Markup of(Span span, List<Plot> plots, List<Raising> raisings, List<Fault> faults) {
        TimeChart chart = new TimeChart(span);
        plots.forEach(chart::strip);
        Markup svg = new Markup()
                .add(
                        "<svg viewBox='0 0 {} {}' role='img' aria-label='Readings, alerts and faults over time'>",
                        WIDTH,
                        chart.top + CAPTION);
        svg.add("<text x='{}' y='14' text-anchor='end'>alerts</text>", LEFT - 6).add("{}", chart.body);
        faults.forEach(fault ->
                svg.add("<rect class='fault' {} y='0' height='{}'/>", chart.across(fault.window()), chart.top));
        Set<String> drawn = new HashSet<>();
        for (Raising raising : raisings) {
            Markup across = chart.across(raising.open());
            // Alerts that fall on the same pixels would only add to the size.
            if (drawn.add(across.toString())) {
                svg.add(
                        "<rect class='alert {}' {} y='4' height='13'><title>{}: {}</title></rect>",
                        raising.alert().priority(),
                        across,
                        raising.alert().since(),
                        raising.alert().history().get(0).note());
            }
        }
        for (int tick = 0; tick <= TICKS; tick++) {
            long time = span.from() + span.length() * tick / TICKS;
            svg.add(
                    "<text x='{}' y='{}' text-anchor='{}'>{}</text>",
                    chart.x(time),
                    chart.top + 14,
                    tick == 0 ? "start" : tick == TICKS ? "end" : "middle",
                    TIME.format(Instant.ofEpochMilli(time)));
        }
        return svg.add("</svg>\n");
    }

    private int x(long time) {
        long within = Math.max(span.from(), Math.min(span.to(), time)) - span.from();
        return LEFT + (int) ((RIGHT - LEFT) * within / Math.max(1, span.length()));
    }

    private static int x(Plot plot, double bucket) {
        return LEFT + (int) Math.round((RIGHT - LEFT) * bucket / plot.buckets());
    }

    private Markup across(Span stretch) {
        return new Markup()
                .add("x='{}' width='{}'", x(stretch.from()), Math.max(2, x(stretch.to()) - x(stretch.from())));
    }

    private void strip(Plot plot) {
        Signal signal = plot.listing();
        body.add(
                "<text class='signal' x='{}' y='{}'>{}{}</text>",
                LEFT,
                top + 13,
                signal.id(),
                signal.unit() == null ? "" : " (" + signal.unit() + ")");
        top += CAPTION;
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        for (Plot.Band band : List.of(plot.readings(), plot.expected())) {
            IntStream.range(0, plot.buckets())
                    .filter(band::has)
                    .forEach(bucket ->
                            DoubleStream.of(band.low(bucket), band.high(bucket)).forEach(range));
        }
        int height = range.getCount() == 0 ? CONTACT_STRIP : STRIP;
        body.add("<rect class='strip' x='{}' y='{}' width='{}' height='{}'/>", LEFT, top, RIGHT - LEFT, height);
        shade("idle", plot, plot::isIdle, height);
        shade("event", plot, plot::hasAlarm, height);
        if (range.getCount() > 0) {
            signal.limits().forEach(limit -> range.accept(limit.alarm()));
            values(plot, range);
        }
        top += height + 2;
        if (IntStream.range(0, plot.buckets()).anyMatch(plot.residuals()::has)) {
            residuals(plot);
        }
    }

    /** On the scale of the readings a drift can be a pixel or two, so it has a strip of its own. */
    private void residuals(Plot plot) {
        body.add(
                "<text class='signal' x='{}' y='{}'>its mean distance from the expected value, in learned limits</text>",
                LEFT,
                top + 13);
        top += CAPTION;
        DoubleToIntFunction y = z -> top + (int) Math.round(STRIP * (3 - z) / 6);
        body.add("<rect class='strip' x='{}' y='{}' width='{}' height='{}'/>", LEFT, top, RIGHT - LEFT, STRIP)
                .add(
                        "<rect class='expected' x='{}' y='{}' width='{}' height='{}'/>",
                        LEFT,
                        y.applyAsInt(1),
                        RIGHT - LEFT,
                        y.applyAsInt(-1) - y.applyAsInt(1));
        shade("idle", plot, plot::isIdle, STRIP);
        band("readings", plot, plot.residuals(), y);
        IntStream.of(1, -1)
                .forEach(z ->
                        body.add("<text x='{}' y='{}' text-anchor='end'>{}</text>", LEFT - 6, y.applyAsInt(z) + 4, z));
        top += STRIP + 2;
    }

    private void shade(String kind, Plot plot, IntPredicate has, int height) {
        StringBuilder path = new StringBuilder();
        for (List<Integer> run : runs(plot, has, 1)) {
            int from = x(plot, run.get(0));
            path.append("M" + from + " " + top + "H" + x(plot, run.get(run.size() - 1) + 1) + "v" + height + "H" + from
                    + "z");
        }
        if (!path.isEmpty()) {
            body.add("<path class='{}' d='{}'/>", kind, path);
        }
    }

    private void values(Plot plot, DoubleSummaryStatistics range) {
        double size = range.getMax() - range.getMin();
        DoubleToIntFunction y = value ->
                top + (size == 0 ? STRIP / 2 : 3 + (int) Math.round((STRIP - 6) * (range.getMax() - value) / size));
        band("expected", plot, plot.expected(), y);
        band("readings", plot, plot.readings(), y);
        plot.listing()
                .limits()
                .forEach(limit ->
                        body.add("<path class='limit' d='M{} {}H{}'/>", LEFT, y.applyAsInt(limit.alarm()), RIGHT));
        for (double end : size == 0 ? List.of(range.getMax()) : List.of(range.getMax(), range.getMin())) {
            body.add(
                    "<text x='{}' y='{}' text-anchor='end'>{}</text>",
                    LEFT - 6,
                    y.applyAsInt(end) + 4,
                    Wording.number(size == 0 ? end : Wording.rough(end, size)));
        }
    }

    private void band(String kind, Plot plot, Plot.Band band, DoubleToIntFunction y) {
        // A line is broken where the signal would have gone stale.
        int reach = 1
                + (int) Math.min(
                        plot.buckets(), plot.listing().staleMillis() * plot.buckets() / Math.max(1, span.length()));
        StringBuilder path = new StringBuilder();
        for (List<Integer> run : runs(plot, bucket -> band.has(bucket), reach)) {
            path.append('M');
            run.forEach(bucket -> path.append(x(plot, bucket + 0.5) + " " + y.applyAsInt(band.high(bucket)) + " "));
            Collections.reverse(run);
            run.forEach(bucket -> path.append(x(plot, bucket + 0.5) + " " + y.applyAsInt(band.low(bucket)) + " "));
            path.append('z');
        }
        if (!path.isEmpty()) {
            body.add("<path class='{}' d='{}'/>", kind, path);
        }
    }

    /** The buckets that pass a test, in runs whose members are at most so far apart. */
    private static List<List<Integer>> runs(Plot plot, IntPredicate has, int reach) {
        List<List<Integer>> runs = new ArrayList<>();
        int last = Integer.MIN_VALUE / 2;
        for (int bucket = 0; bucket < plot.buckets(); bucket++) {
            if (has.test(bucket)) {
                if (bucket - last > reach) {
                    runs.add(new ArrayList<>());
                }
                runs.get(runs.size() - 1).add(bucket);
                last = bucket;
            }
        }
        return runs;
    }
}
