package justly.internal.toys;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import justly.internal.specification.BufferedWrite;
import justly.internal.specification.MachineState;
import justly.internal.specification.MemoryState;

/** The registers of a {@link StaleMachine}. */
record StaleState(List<Cell> cells) implements MemoryState {
    /** @param behind the threads that may still read the old value. If there are none, it is the newest. */
    record Cell(int newest, int old, Set<Integer> behind) {
        static Cell of(int newest, int old, Stream<Integer> behind) {
            Set<Integer> threads = behind.collect(Collectors.toUnmodifiableSet());
            return newest == old || threads.isEmpty() ? settled(newest) : new Cell(newest, old, threads);
        }

        static Cell settled(int value) {
            return new Cell(value, value, Set.of());
        }
    }

    static StaleState read(int registers, IntSupplier numbers) {
        List<Cell> cells = new ArrayList<>();
        while (cells.size() < registers) {
            int newest = numbers.getAsInt();
            int old = numbers.getAsInt();
            int count = numbers.getAsInt();
            cells.add(Cell.of(
                    newest, old, IntStream.generate(numbers).limit(count).boxed()));
        }
        return new StaleState(List.copyOf(cells));
    }

    StaleState with(int register, Cell cell) {
        return new StaleState(MachineState.replace(cells, register, cell));
    }

    @Override
    public void write(IntConsumer numbers) {
        for (Cell cell : cells) {
            IntStream.of(cell.newest(), cell.old(), cell.behind().size()).forEach(numbers);
            cell.behind().stream().sorted().forEach(numbers::accept);
        }
    }

    @Override
    public int stored(int register) {
        return cells.get(register).newest();
    }

    @Override
    public MemoryState storing(int register, int value) {
        return with(register, Cell.settled(value));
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
        return List.of();
    }

    @Override
    public MemoryState withoutLines() {
        return this;
    }
}
