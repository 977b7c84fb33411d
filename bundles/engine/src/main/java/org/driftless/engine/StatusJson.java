package org.driftless.engine;

import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.driftless.engine.Status.AdapterStatus;
import org.driftless.engine.Status.Named;
import org.driftless.engine.Status.OffsetStatus;
import org.driftless.engine.Status.Probed;
import org.driftless.engine.Status.Shape;
import org.driftless.engine.Status.Shares;
import org.driftless.engine.Status.SignalStatus;
import org.driftless.files.Json;
import org.driftless.model.Grid;

/** A {@link Status} as the commands and the console give it. Its keys are promised: add, and never rename. */
final class StatusJson {
    private StatusJson() {}

    static Map<String, Object> of(Status status) {
        return Json.object(
                "state", status.state(),
                "model",
                        Json.object(
                                "name",
                                status.model().map(Named::name),
                                "version",
                                status.model().map(Named::version)),
                "signals", byName(status.signals(), SignalStatus::name, StatusJson::signal),
                "offsets", byName(status.offsets(), OffsetStatus::name, StatusJson::offset),
                "adapters",
                        byName(
                                status.adapters(),
                                AdapterStatus::name,
                                one -> Json.object("type", one.type(), "up", one.up())),
                "problems", status.problems().stream().map(Problem::toJson).toList(),
                "notes", status.notes(),
                "machine", status.machine(),
                "mode", status.mode(),
                "trial", status.trial().map(one -> Json.object("name", one.name(), "version", one.version())),
                "gains", status.gains(),
                "cycles", status.cycles(),
                "time", status.time());
    }

    private static Map<String, Object> signal(SignalStatus signal) {
        return Json.object(
                "value", signal.reading().value(),
                "quality", signal.reading().quality(),
                "unit", signal.unit(),
                "reference", signal.reference(),
                "reason", signal.reading().reason(),
                "reference_kind", signal.referenceKind(),
                "reference_since", signal.referenceSince().truncatedTo(ChronoUnit.SECONDS),
                "trust", signal.trust(),
                "measured", signal.measured());
    }

    private static Map<String, Object> offset(OffsetStatus offset) {
        return Json.object(
                "requested_um", offset.requested(),
                "applied_um", offset.applied(),
                "limit_um", offset.limit(),
                "following", offset.following(),
                "mailbox_um", offset.mailbox(),
                "obeyed", Optional.of(offset.obeyed()).filter(known -> !Double.isNaN(offset.mailbox())),
                "band_um", offset.band(),
                "terms_um", terms(offset.shares()),
                "probe", probe(offset.probed()),
                "unit", offset.shape().unit(),
                "lag_um", offset.shape().lag(),
                "table",
                        Optional.of(offset.shape())
                                .filter(own -> own.grid().isTable())
                                .map(StatusJson::table));
    }

    private static Map<String, Object> table(Shape shape) {
        return Json.object(
                "over",
                        byName(
                                shape.grid().positions(),
                                Grid.Position::name,
                                one -> Json.object("unit", one.unit(), "knots", one.knots())),
                "line", shape.grid().isLine(),
                "requested_um", shape.requested(),
                "applied_um", shape.applied(),
                "misfit_um", shape.misfit());
    }

    /** As parts of the offset. */
    private static Map<String, Object> terms(Shares shares) {
        Map<String, Object> byTerm = new LinkedHashMap<>();
        IntStream.range(0, Math.min(shares.terms().size(), shares.errors().length))
                .forEach(i -> byTerm.put(shares.terms().get(i), 0.0 - shares.errors()[i]));
        return byTerm;
    }

    private static Map<String, Object> probe(Probed probed) {
        return Json.object(
                "correction_um",
                0.0 - probed.correction(),
                "datum",
                probed.hasDatum(),
                "wanted",
                probed.wanted(),
                "last",
                probed.last(),
                "outcome",
                probed.outcome(),
                "wired",
                probed.isWired());
    }

    private static <T> Map<String, Object> byName(List<T> items, Function<T, String> name, Function<T, Object> value) {
        Map<String, Object> map = new LinkedHashMap<>();
        items.forEach(item -> map.put(name.apply(item), value.apply(item)));
        return map;
    }
}
