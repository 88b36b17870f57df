package justly.internal.tso;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import justly.internal.specification.BufferedWrite;
import justly.internal.specification.MachineState;
import justly.internal.specification.MemoryState;

/**
 * What memory and the store buffers hold.
 *
 * @param values that of each register in memory
 * @param buffers that of each thread, the oldest write first
 */
record TsoState(List<Integer> values, List<List<BufferedWrite>> buffers) implements MemoryState {
    static MachineState withBuffer(MachineState state, int thread, List<BufferedWrite> buffer) {
        TsoState memory = (TsoState) state.memory();
        return state.with(
                new TsoState(memory.values, MachineState.replace(memory.buffers, thread, List.copyOf(buffer))));
    }

    static TsoState read(int registers, int threads, IntSupplier numbers) {
        List<Integer> values = new ArrayList<>();
        while (values.size() < registers) {
            values.add(numbers.getAsInt());
        }
        List<List<BufferedWrite>> buffers = new ArrayList<>();
        while (buffers.size() < threads) {
            List<BufferedWrite> buffer = new ArrayList<>();
            for (int left = numbers.getAsInt(); left > 0; left--) {
                buffer.add(new BufferedWrite(numbers.getAsInt(), numbers.getAsInt(), numbers.getAsInt()));
            }
            buffers.add(buffer);
        }
        return new TsoState(values, buffers);
    }

    @Override
    public int stored(int register) {
        return values.get(register);
    }

    @Override
    public TsoState storing(int register, int value) {
        return new TsoState(MachineState.replace(values, register, value), buffers);
    }

    @Override
    public Set<Integer> writers(int register) {
        return Set.of();
    }

    @Override
    public boolean isUsedBy(int register, int thread) {
        return false;
    }

    @Override
    public List<BufferedWrite> buffer(int thread) {
        return buffers.get(thread);
    }

    @Override
    public TsoState withoutLines() {
        return new TsoState(
                values,
                buffers.stream()
                        .map(buffer -> buffer.stream()
                                .map(write -> new BufferedWrite(write.register(), write.value(), 0))
                                .toList())
                        .toList());
    }

    @Override
    public void write(IntConsumer numbers) {
        values.forEach(numbers::accept);
        for (List<BufferedWrite> buffer : buffers) {
            numbers.accept(buffer.size());
            buffer.forEach(write ->
                    IntStream.of(write.register(), write.value(), write.line()).forEach(numbers));
        }
    }
}
