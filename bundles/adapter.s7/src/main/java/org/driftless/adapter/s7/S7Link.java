package org.driftless.adapter.s7;

import com.github.xingshuangs.iot.protocol.s7.enums.EErrorClass;
import com.github.xingshuangs.iot.protocol.s7.enums.EReturnCode;
import com.github.xingshuangs.iot.protocol.s7.model.AckHeader;
import com.github.xingshuangs.iot.protocol.s7.model.DataItem;
import com.github.xingshuangs.iot.protocol.s7.model.ReadWriteDatum;
import com.github.xingshuangs.iot.protocol.s7.model.RequestItem;
import com.github.xingshuangs.iot.protocol.s7.model.ReturnItem;
import com.github.xingshuangs.iot.protocol.s7.model.S7Data;
import com.github.xingshuangs.iot.protocol.s7.utils.AddressUtil;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.driftless.api.Text;
import org.driftless.api.adapter.Batch;
import org.driftless.api.adapter.Link;
import org.driftless.api.adapter.Reading;
import org.driftless.api.adapter.Span;

/** Moves neighbouring bytes together, and one value at a time where the PLC refuses that. */
final class S7Link implements Link {
    /** What fits the smallest packet of any S7, so that a block is never split. */
    private static final int MOST_BYTES = 200;

    private final Batch batch;
    private final IsoConnection plc;
    private final List<S7Address> points;
    private final List<S7Address> targets;
    private boolean asksState;
    private boolean hasNoState;

    S7Link(Batch batch, IsoConnection plc, boolean asksState) {
        this.plc = plc;
        this.asksState = asksState;
        this.batch = batch;
        points = batch.points().stream().map(S7Address::parse).toList();
        targets = batch.targets().stream()
                .map(target -> S7Address.parse(target.point()))
                .toList();
        IntStream.range(0, targets.size())
                .forEach(i -> targets.get(i).requireWritable(batch.targets().get(i)));
        Span.requireApart(
                IntStream.range(0, targets.size())
                        .mapToObj(i -> targets.get(i).bits(i))
                        .toList(),
                batch.targets());
    }

    @Override
    public void open() throws IOException {
        Optional<String> refusal =
                refusal(parsed(plc.open((int) Math.max(1, batch.timeout().toMillis() * 8 / 10))));
        if (refusal.isPresent()) {
            throw new IOException(refusal.get());
        }
        hasNoState = asksState && state() == CpuState.UNKNOWN;
        asksState &= !hasNoState;
    }

    @Override
    public List<String> warnings() {
        return hasNoState
                ? List.of("this CPU does not say whether it runs, so STOP is not noticed. Give each offset a readback")
                : List.of();
    }

    private CpuState state() throws IOException {
        try {
            return CpuState.of(plc.exchange(CpuState.request()));
        } catch (IOException e) {
            throw new IOException(
                    plc + " did not say whether it runs (" + Text.reason(e)
                            + "). Check the cable; if it never does, give 'check-run: false'",
                    e);
        }
    }

    private S7Data parsed(byte[] answer) throws IOException {
        try {
            return S7Data.fromBytes(answer);
        } catch (RuntimeException e) {
            throw new IOException("the answer of " + plc + " cannot be read. Check that it is an S7", e);
        }
    }

    private S7Data call(S7Data request) throws IOException {
        try {
            return parsed(plc.exchange(request.toByteArray()));
        } catch (IOException e) {
            throw new IOException("no answer from " + plc + " (" + Text.reason(e) + "). Check the cable", e);
        }
    }

    private static Optional<String> refusal(S7Data answer) {
        if (answer.getHeader() instanceof AckHeader header && header.getErrorClass() != EErrorClass.NO_ERROR) {
            return Optional.of("the PLC refuses the request. Allow PUT/GET, and check its access level");
        }
        return items(answer).stream()
                .map(ReturnItem::getReturnCode)
                .filter(code -> code != EReturnCode.SUCCESS)
                .findFirst()
                .map(code -> "the PLC refuses: " + Text.printable(code.getDescription())
                        + ". Check the block and its length, and that it is not optimised");
    }

    private static List<ReturnItem> items(S7Data answer) {
        return answer.getDatum() instanceof ReadWriteDatum datum ? datum.getReturnItems() : List.of();
    }

    private Optional<String> store(RequestItem place, DataItem value) throws IOException {
        S7Data answer = call(S7Data.createWriteRequest(place, value));
        return refusal(answer)
                .or(() -> Optional.of("the PLC did not confirm the write")
                        .filter(any -> items(answer).size() != 1));
    }

    /** What is done with one block. */
    private interface Transfer {
        Optional<String> move(List<Span> block) throws IOException;
    }

    private static void inBlocks(List<Span> spans, Reading[] into, Transfer transfer) throws IOException {
        for (Deque<List<Span>> blocks = new ArrayDeque<>(Span.blocks(spans, MOST_BYTES)); !blocks.isEmpty(); ) {
            List<Span> block = blocks.remove();
            transfer.move(block)
                    .ifPresent(refusal -> block.forEach(span -> {
                        if (block.size() > 1) {
                            blocks.add(List.of(span));
                        } else {
                            into[span.index()] = Reading.bad(refusal);
                        }
                    }));
        }
    }

    @Override
    public List<Reading> read() throws IOException {
        if (asksState && state() == CpuState.STOP) {
            throw new IOException(
                    plc + " is not in RUN, so its values stand still and it applies nothing. Switch it to RUN");
        }
        Reading[] readings = new Reading[points.size()];
        inBlocks(
                IntStream.range(0, points.size())
                        .mapToObj(i -> points.get(i).bytes(i))
                        .toList(),
                readings,
                block -> read(block, readings));
        return List.of(readings);
    }

    private Optional<String> read(List<Span> block, Reading[] into) throws IOException {
        Span first = block.get(0);
        int count = Span.end(block) - first.start();
        S7Data answer =
                call(S7Data.createReadRequest(List.of(AddressUtil.parseByte(first.area() + first.start(), count))));
        if (refusal(answer).isPresent()) {
            return refusal(answer);
        } else if (items(answer).size() == 1
                && items(answer).get(0) instanceof DataItem item
                && item.getData().length == count) {
            block.forEach(span -> into[span.index()] = Reading.good(
                    points.get(span.index()).get(item.getData(), first.start()),
                    batch.clock().now()));
            return Optional.empty();
        }
        throw new IOException("the answer of " + plc + " has another length than was asked for");
    }

    @Override
    public List<Reading> write(double[] values) throws IOException {
        Reading[] stored = new Reading[values.length];
        List<Span> numbers = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            S7Address target = targets.get(i);
            double value = batch.targets().get(i).round(values[i], target.type());
            stored[i] = Double.isNaN(value)
                    ? Reading.bad("not written")
                    : Reading.good(value, batch.clock().now());
            if (stored[i].isGood() && target.bit() < 0) {
                numbers.add(target.bytes(i));
            } else if (stored[i].isGood()) {
                stored[i] = store(
                                AddressUtil.parseBit(target.area() + target.start() + "." + target.bit()),
                                DataItem.createReqByBoolean(value != 0))
                        .map(Reading::bad)
                        .orElse(stored[i]);
            }
        }
        inBlocks(numbers, stored, block -> {
            Span first = block.get(0);
            ByteBuffer bytes = ByteBuffer.allocate(Span.end(block) - first.start());
            block.forEach(span -> targets.get(span.index())
                    .type()
                    .put(bytes, span.start() - first.start(), stored[span.index()].value()));
            return store(
                    AddressUtil.parseByte(first.area() + first.start(), bytes.capacity()),
                    DataItem.createReqByByte(bytes.array()));
        });
        return List.of(stored);
    }

    @Override
    public void close() {
        plc.close();
    }
}
