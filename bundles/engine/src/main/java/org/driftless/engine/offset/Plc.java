package org.driftless.engine.offset;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.driftless.api.adapter.Reading;
import org.driftless.engine.Problem.Code;
import org.driftless.engine.Status;
import org.driftless.engine.link.Port;
import org.driftless.engine.link.Ports;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.machine.PlcWords;
import org.driftless.engine.machine.Section;
import org.driftless.engine.machine.Word;
import org.driftless.engine.report.Findings;
import org.driftless.engine.work.Context;

/** The PLC's side of the cycle: it may hold the offsets or ask for a reference, and gets a heartbeat and a status word. */
public final class Plc {
    private static final int HELD = 1 << 2;
    private static final int REFERENCE_DONE = 1 << 3;
    private static final int FIRST_OFFSET = 1 << 4;

    private final Ports ports;
    private final Supplier<ReferenceRequest> newRequest;
    private final Map<Word.Role, String> unreadable = new EnumMap<>(Word.Role.class);
    private final Map<String, String> refused = new TreeMap<>();
    /** The addresses of the words that have been written, and not cleared since. */
    private final Set<String> set = new HashSet<>();

    private PlcWords words = new PlcWords(Optional.empty(), Optional.empty(), Optional.empty());
    private ReferenceRequest request;
    private boolean held;
    private boolean holdIsRecent = true;
    private int beat;

    public Plc(Context context, Ports ports, Runnable takeReference) {
        this.ports = ports;
        newRequest = () -> new ReferenceRequest(context, takeReference);
        request = newRequest.get();
    }

    public void reconfigure(Machine machine) {
        PlcWords before = words;
        words = machine.plc();
        refused.clear();
        if (words.reference()
                .flatMap(word -> before.reference().filter(word::isSameAs))
                .isEmpty()) {
            request = newRequest.get();
        }
    }

    public void read(Machine machine, boolean hasRestarted) {
        unreadable.clear();
        held = words.hold().filter(word -> read(word, machine.patience()) != 0).isPresent();
        holdIsRecent = words.hold().stream()
                .allMatch(word -> ports.of(word.adapter())
                        .reading(word.point(), 1.5 * machine.cycle())
                        .isGood());
        words.reference()
                .ifPresent(word -> request.read(read(word, machine.patience()), machine.patience(), hasRestarted));
    }

    private double read(Word word, double maxAge) {
        Port port = ports.of(word.adapter());
        Reading reading = port.reading(word.point(), maxAge);
        if (!reading.isGood() && port.isUp()) {
            unreadable.put(word.role(), reading.reason());
        }
        return reading.value();
    }

    /** Whether the offsets must hold: the PLC asks for that, or it cannot be asked. */
    boolean holds() {
        return held;
    }

    /** Whether the hold input was read a moment ago, if there is one. No offset moves on older news. */
    boolean isRecent() {
        return holdIsRecent;
    }

    /** Writes the words, with the outcome of the last cycle; and the heartbeat, if the PLC may follow its mailboxes. */
    public void write(Machine machine, Status last, Axes axes, Predicate<Word> requested) {
        for (Section section : machine.sections()) {
            section.heartbeat()
                    .filter(point -> !axes.hasOrphan())
                    .ifPresent(point -> ports.of(section.name()).write(point, beat % Section.LAST_BEAT + 1, stored -> {
                        beat = beat % Section.LAST_BEAT + 1;
                        noteRefusal("heartbeat", stored);
                    }));
            for (Word word : section.writtenWords()) {
                set.add(word.point().address());
                double value = word.role() == Word.Role.STATUS ? statusWord(last, axes) : requested.test(word) ? 1 : 0;
                ports.of(section.name())
                        .write(
                                word.point(),
                                value,
                                stored -> noteRefusal(word.role().toString(), stored));
            }
        }
    }

    private void noteRefusal(String word, Reading stored) {
        refused.compute(word, (key, before) -> stored.isGood() ? null : stored.reason());
    }

    public boolean hasWordsSet() {
        return !set.isEmpty();
    }

    /** Clears the words once, or they would go on saying that all is well. */
    public void fallSilent(Machine machine) {
        refused.clear();
        machine.sections().stream()
                .flatMap(section -> section.writtenWords().stream())
                .filter(word -> set.contains(word.point().address()))
                .forEach(word -> ports.of(word.adapter())
                        .write(
                                word.point(),
                                0,
                                stored -> set.remove(word.point().address())));
    }

    private int statusWord(Status status, Axes axes) {
        int word = (switch (status.runState()) {
                    case SHADOW -> 0;
                    case ACTIVE -> 1;
                    case DEGRADED -> 2;
                    case HOLD -> 3;
                })
                | (held ? HELD : 0)
                | (request.hasArrived() ? REFERENCE_DONE : 0);
        for (int i = 0; i < status.offsets().size(); i++) {
            Status.OffsetStatus offset = status.offsets().get(i);
            word |= offset.following() && offset.obeyed() && axes.hasArrived(offset.name()) ? 0 : FIRST_OFFSET << i;
        }
        return word;
    }

    public void report(Findings found, List<Status.OffsetStatus> offsets) {
        request.observe(offsets);
        refused.forEach((word, reason) ->
                found.add(word.equals("heartbeat") ? Code.HEARTBEAT_REFUSED : Code.WORD_REFUSED, word, reason));
        unreadable.forEach((role, reason) -> found.add(
                Code.WORD_UNREADABLE,
                role.toString(),
                reason,
                role == Word.Role.HOLD ? "The offsets hold; check its address" : "Check its address"));
        request.refusal()
                .ifPresent(reason ->
                        found.add(Code.REFERENCE_REFUSED, "reference input", "the PLC asked for one, but " + reason));
        if (held && !unreadable.containsKey(Word.Role.HOLD) && holdIsRecent) {
            found.note(Status.HELD_BY_PLC);
        }
    }
}
