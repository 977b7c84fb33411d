package org.driftless.engine.memory;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.driftless.api.Clock;
import org.driftless.model.Motion;
import org.jspecify.annotations.Nullable;

/** The believed values of the last days, on the machine's own time, which runs on across restarts and begins anew at a reference. A new model replays them. */
public final class Journal {
    /** The seconds that a start waits for the warmest sensor: twice what it takes to settle, and a little. */
    private static final double WAIT_FOR_WARMEST = 20;
    /** The seconds that it waits for any at all, if the clocks are in doubt: a control may take minutes to boot. */
    private static final double WAIT_FOR_ANY = 600;
    /** No restart is taken to be quicker than two records, since those are lost in a power cut. */
    private static final double SHORTEST_RESTART = 2 * Records.WINDOW;

    /** The seconds after which a drive's warmth has faded. */
    private static final double REMEMBERED = 12 * 3600;

    /** The seconds by which the first record may follow the reference. */
    private static final long SLACK = 60;

    /** A signal's last raw value, or NaN; and its age in seconds. */
    public record Last(double raw, double age) {}

    private final Disk disk;
    private final Channels channels;
    private final Clock clock;
    private final double startedAt;
    private Records records = new Records();
    private int epoch;
    private Optional<Sketch> sketched = Optional.empty();
    private @Nullable Views sketchedWith;
    /** How the process before this one ended, until the journal has caught up with that. */
    private @Nullable Downtime downtime;
    /** The machine's time less the clock's. Unknown until a sample shows how far the machine has cooled. */
    private double ahead = Double.NaN;

    /** When its records begin, if that is later than the reference: the time before is a gap like any other. */
    private double unseenUntil = Double.NaN;

    Journal(Disk disk, Channels channels, Clock clock, double cycle) {
        this.disk = disk;
        this.channels = channels;
        this.clock = clock;
        startedAt = seconds();
        epoch = channels.epoch();
        List<Segments.Entry> stored = disk.readJournal(epoch);
        Instant begins = stored.isEmpty()
                ? clock.now()
                : Instant.ofEpochMilli(stored.get(0).wallMillis());
        if (!disk.isFleeting() && channels.referenceIsBefore(begins.minusSeconds(SLACK))) {
            unseenUntil = stored.isEmpty() ? 0 : stored.get(0).sample().time();
            records.restore(Sample.blank(unseenUntil - REMEMBERED, channels.columns()), cycle);
        }
        stored.forEach(entry -> records.restore(entry.sample(), cycle));
        downtime = stored.isEmpty() ? null : new Downtime(stored.get(stored.size() - 1), clock);
    }

    /** Whether it reaches up to this cycle. Until it does, no prediction is about the present. */
    public boolean isCurrent() {
        return !disk.isLost() && !Double.isNaN(ahead);
    }

    /** Those of the present reference. */
    private Records records() {
        if (epoch != channels.epoch()) {
            epoch = channels.epoch();
            List<Sample> past = isCurrent() ? pastBefore(seconds() + ahead) : List.of();
            ahead = isCurrent() ? -seconds() : Double.NaN;
            records = Records.of(past);
            past.forEach(this::store);
            downtime = null;
            unseenUntil = Double.NaN;
        }
        return records;
    }

    /**
     * The past that a new reference keeps, which lies before its time zero. What a model remembers of it goes on fading or growing.
     */
    private List<Sample> pastBefore(double now) {
        List<View> views = views();

        Map<Sample.Columns, List<View.Tap>> taps = new HashMap<>();
        List<Sample> past = new ArrayList<>();
        for (Sample sample : records.all()) {
            if (sample.time() >= now - REMEMBERED && sample.time() < now) {
                List<View.Tap> own = taps.computeIfAbsent(
                        sample.columns(),
                        columns -> views.stream().map(view -> view.raw(columns)).toList());
                double[] values =
                        own.stream().mapToDouble(tap -> tap.of(sample)).toArray();
                past.add(new Sample(sample.time() - now, channels.columns(), values));
            }
        }
        // Until a temperature was first believed, it is taken to have been as it was then.
        for (int i = 0; i < channels.signals().size(); i++) {
            int column = i;
            List<Sample> before = past.stream()
                    .takeWhile(sample -> Double.isNaN(sample.values()[column]))
                    .toList();
            if (channels.signals().get(i).unit().isTemperature()) {
                double first = before.size() < past.size()
                        ? past.get(before.size()).values()[i]
                        : channels.of(i).reference().raw();
                before.forEach(sample -> sample.values()[column] = first);
            }
        }
        return past;
    }

    /** Whether warmth may be left from a time that it has lost. */
    public boolean lacksPast() {
        return records()
                .latest()
                .filter(latest -> latest.time() - unseenUntil < REMEMBERED / 4)
                .isPresent();
    }

    public Last last(int signal) {
        Records.Seen seen = records().last(channels.view(signal));
        double now = downtime == null
                ? seconds() + (isCurrent() ? ahead : 0)
                : downtime.last.time() + Math.max(SHORTEST_RESTART, downtime.byClocks() + seconds() - startedAt);
        return new Last(seen.raw(), Math.max(0, now - seen.time()));
    }

    /**
     * Takes a cycle's believed raw values, and returns what a running model must be given: nothing, this sample, or a gap and this.
     *
     * @param settling whether a temperature is about to be believed or doubted
     */
    public List<Sample> record(double[] raws, boolean settling) {
        List<Sample> samples = new ArrayList<>(2);
        Records present = records();
        if (!disk.isLost() && !isCurrent() && Arrays.stream(raws).anyMatch(Double::isFinite)) {
            ahead = (downtime == null ? 0 : resumeAt(downtime, raws, settling, samples)) - seconds();
        }
        if (isCurrent()) {
            downtime = null;
            Sample sample = withMotion(raws, seconds() + ahead, present.latest());
            present.add(sample, channels.signals()).ifPresent(this::store);
            samples.add(sample);
        }
        return samples;
    }

    private Sample withMotion(double[] raws, double time, Optional<Sample> before) {
        double[] values = Arrays.copyOf(raws, channels.columns().names().size());
        Optional<Sample> last = before.filter(one -> one.columns().equals(channels.columns()) && one.time() < time);
        for (int i = 0, at = raws.length; at < values.length; i++) {
            if (channels.signals().get(i).isPosition()) {
                boolean seen = last.isPresent() && !Double.isNaN(last.get().values()[i]);
                Motion.moments(
                        seen ? last.get().values()[i] : raws[i],
                        raws[i],
                        seen ? time - last.get().time() : 1,
                        values,
                        at);
                at += 3;
            }
        }
        return new Sample(time, channels.columns(), values);
    }

    /** The machine's time; NaN while it is worth waiting for a temperature. */
    private double resumeAt(Downtime stop, double[] raws, boolean settling, List<Sample> samples) {
        double[] before = risesAtStop();
        double[] rises = IntStream.range(0, before.length)
                .mapToDouble(i -> i < raws.length ? channels.view(i).rise(raws[i]) : Double.NaN)
                .toArray();
        Optional<Integer> warmest = IntStream.range(0, rises.length)
                .filter(i -> !Double.isNaN(before[i]))
                .boxed()
                .max(Comparator.comparingDouble(i -> before[i]));
        double patience = stop.clocksAgree()
                ? (settling ? WAIT_FOR_WARMEST : 0)
                : Arrays.stream(rises).anyMatch(Double::isFinite) ? WAIT_FOR_WARMEST : WAIT_FOR_ANY;
        if ((settling || warmest.filter(i -> Double.isNaN(rises[i])).isPresent()) && seconds() - startedAt < patience) {
            return Double.NaN;
        }
        double away = Math.max(0.01, stop.given(before, rises) + seconds() - startedAt);
        Sample gap = Sample.blank(stop.last.time() + Math.min(1, away / 2), stop.last.columns());
        records.restore(gap, 0);
        samples.add(gap);
        return stop.last.time() + away;
    }

    /** The last temperatures, without those that had fallen silent more than a record before the others. */
    private double[] risesAtStop() {
        List<View> views = views();
        List<Records.Seen> last = views.stream()
                .map(view -> {
                    Records.Seen seen = records.last(view);
                    return new Records.Seen(view.rise(seen.raw()), seen.time());
                })
                .toList();
        double newest = last.stream()
                .filter(seen -> !Double.isNaN(seen.raw()))
                .mapToDouble(Records.Seen::time)
                .max()
                .orElse(0);
        return last.stream()
                .mapToDouble(seen -> seen.time() < newest - Records.WINDOW - 1 ? Double.NaN : seen.raw())
                .toArray();
    }

    /** One for each column. */
    private List<View> views() {
        List<String> ids = channels.columns().names();
        return IntStream.range(0, ids.size())
                .mapToObj(i -> i < channels.signals().size() ? channels.view(i) : View.plain(ids.get(i)))
                .toList();
    }

    private double seconds() {
        return (double) clock.nanos() / 1e9;
    }

    private void store(Sample record) {
        double age = seconds() + ahead - record.time();
        disk.append(new Segments.Entry(
                epoch, record, clock.now().toEpochMilli() - (long) (age * 1e3), clock.nanos() - (long) (age * 1e9)));
    }

    /** All that a new model must replay, oldest first. */
    public List<Sample> history() {
        return records().all();
    }

    /** When its latest sample was taken, which may be a cycle ago. */
    public Instant end() {
        double age = records()
                .latest()
                .filter(latest -> isCurrent())
                .map(latest -> seconds() + ahead - latest.time())
                .orElse(0.0);
        return clock.now().minusNanos((long) (age * 1e9));
    }

    /** The signals at a time, with what led up to them; none if it does not reach there. */
    public Optional<Sketch> sketch(Instant time) {
        Sample latest = records().latest().filter(any -> isCurrent()).orElse(null);
        if (latest == null) {
            return Optional.empty();
        }
        double at = latest.time()
                - Math.max(0, (double) Duration.between(time, end()).toMillis() / 1e3);
        // Several axes are often probed at once.
        if (sketched.filter(
                        last -> last.moment().time() == at && channels.views().equals(sketchedWith))
                .isEmpty()) {
            List<Sample> before = new ArrayList<>(history());
            before.removeIf(sample -> sample.time() > at);
            sketchedWith = channels.views();
            sketched = before.isEmpty()
                    ? Optional.empty()
                    : Optional.of(Sketch.of(before, at, channels.columns(), views()));
        }
        return sketched;
    }

    void close() {
        records().unfinished().forEach(this::store);
    }
}
