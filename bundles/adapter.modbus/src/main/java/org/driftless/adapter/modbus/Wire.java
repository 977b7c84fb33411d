package org.driftless.adapter.modbus;

import static java.util.Objects.requireNonNull;

import com.ghgande.j2mod.modbus.Modbus;
import com.ghgande.j2mod.modbus.ModbusIOException;
import com.ghgande.j2mod.modbus.ModbusSlaveException;
import com.ghgande.j2mod.modbus.io.ModbusTCPTransport;
import com.ghgande.j2mod.modbus.msg.ExceptionResponse;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import com.ghgande.j2mod.modbus.msg.ReadInputRegistersRequest;
import com.ghgande.j2mod.modbus.msg.ReadInputRegistersResponse;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersResponse;
import com.ghgande.j2mod.modbus.msg.WriteMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.msg.WriteSingleRegisterRequest;
import com.ghgande.j2mod.modbus.procimg.InputRegister;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Set;
import java.util.stream.IntStream;
import org.driftless.api.Text;
import org.jspecify.annotations.Nullable;

/** Exchanges on one socket. The library's transactions are not used: they retry, and could deliver an old write late. */
final class Wire {
    private static final Set<Integer> GATEWAY_FAULTS = Set.of(0x0A, 0x0B);

    private final String host;
    private final int port;
    private final int unit;
    private final int timeoutMillis;
    private final Socket socket = new Socket();
    private @Nullable ModbusTCPTransport transport;
    private int transaction;
    private boolean writesSingly;

    Wire(String host, int port, int unit, Duration timeout) {
        this.host = host;
        this.port = port;
        this.unit = unit;
        timeoutMillis = (int) Math.max(1, timeout.toMillis() * 8 / 10);
    }

    void open() throws IOException {
        try {
            socket.connect(new InetSocketAddress(host, port), timeoutMillis);
            socket.setTcpNoDelay(true);
        } catch (IOException e) {
            throw new IOException(
                    "no connection to " + host + ":" + port + " (" + Text.reason(e) + "). Check host, port and cable",
                    e);
        }
        transport = new ModbusTCPTransport(socket);
        transport.setTimeout(timeoutMillis);
    }

    short[] read(boolean holding, int start, int count) throws IOException, ModbusSlaveException {
        ModbusResponse response = exchange(
                holding ? new ReadMultipleRegistersRequest(start, count) : new ReadInputRegistersRequest(start, count));
        InputRegister[] registers = holding
                ? ((ReadMultipleRegistersResponse) response).getRegisters()
                : ((ReadInputRegistersResponse) response).getRegisters();
        if (registers.length != count) {
            throw new IOException(
                    "the device sent " + registers.length + " registers where " + count + " were asked for");
        }
        short[] words = new short[count];
        IntStream.range(0, count).forEach(i -> words[i] = registers[i].toShort());
        return words;
    }

    void write(int start, short[] words) throws IOException, ModbusSlaveException {
        SimpleRegister[] registers = IntStream.range(0, words.length)
                .mapToObj(i -> new SimpleRegister(words[i]))
                .toArray(SimpleRegister[]::new);
        try {
            exchange(
                    writesSingly && words.length == 1
                            ? new WriteSingleRegisterRequest(start, registers[0])
                            : new WriteMultipleRegistersRequest(start, registers));
        } catch (ModbusSlaveException refused) {
            // Small devices know only function 6.
            if (writesSingly || words.length > 1 || !refused.isType(Modbus.ILLEGAL_FUNCTION_EXCEPTION)) {
                throw refused;
            }
            writesSingly = true;
            write(start, words);
        }
    }

    private ModbusResponse exchange(ModbusRequest request) throws IOException, ModbusSlaveException {
        transaction = transaction % Short.MAX_VALUE + 1;
        request.setTransactionID(transaction);
        request.setUnitID(unit);
        try {
            requireNonNull(transport).writeRequest(request);
            ModbusResponse response = transport.readResponse();
            if (response.getTransactionID() == transaction && response instanceof ExceptionResponse refusal) {
                if (GATEWAY_FAULTS.contains(refusal.getExceptionCode())) {
                    throw new IOException("the gateway at " + host + ":" + port + " does not reach unit " + unit
                            + ". Check the device and its unit-id");
                }
                throw new ModbusSlaveException(refusal.getExceptionCode());
            }
            if (response.getTransactionID() != transaction || response.getFunctionCode() != request.getFunctionCode()) {
                throw new IOException(host + ":" + port + " answered another request. Check that it speaks Modbus TCP");
            }
            return response;
        } catch (ModbusIOException e) {
            throw new IOException(
                    host + ":" + port + " closed the link or did not answer. Check the device and its unit-id", e);
        }
    }

    void close() {
        try {
            socket.close();
        } catch (IOException e) {
            // The socket is released all the same.
        }
    }
}
