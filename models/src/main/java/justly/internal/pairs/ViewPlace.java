package justly.internal.pairs;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import justly.api.Register;
import justly.internal.automaton.Alternative;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.InstructionVisitor;
import justly.internal.automaton.Node;
import justly.internal.automaton.RegisterValue;

/**
 * A node of a minimal automaton on atomic registers. An operation is one step, taken at its order action: its start and
 * its finish change nothing that another thread can see.
 *
 * @param assumption the index of the {@code assume} that has failed here, or {@link #NO_ASSUMPTION}
 */
record ViewPlace(Role role, int assumption, List<Edge> edges) {
    static final int NO_ASSUMPTION = -1;

    enum Role {
        ORDINARY(0),
        CRITICAL(1),
        SHARED(2),
        FAULT(3);

        private final long code;

        Role(long code) {
            this.code = code;
        }

        /** What stands for it in the name of a view. */
        long code() {
            return code;
        }
    }

    /** A step that can be taken wherever the registers hold what it finds. */
    record Edge(List<RegisterValue> found, List<RegisterValue> left, int target) {}

    static ViewPlace of(Node node, List<Register> registers) {
        return node.instruction().accept(new Translation(node, registers));
    }

    boolean isInside() {
        return role == Role.CRITICAL || role == Role.SHARED;
    }

    /**
     * Every futex step is a free choice, since none changes a register. So a sleeper wakes by a step of its own, at any
     * time, which covers every call of another thread that could wake it.
     */
    private record Translation(Node node, List<Register> registers) implements InstructionVisitor<ViewPlace> {
        @Override
        public ViewPlace leave(Instruction.Leave leave) {
            return free(Role.ORDINARY);
        }

        @Override
        public ViewPlace critical(Instruction.Critical critical) {
            return free(critical.shared() ? Role.SHARED : Role.CRITICAL);
        }

        @Override
        public ViewPlace stop(Instruction.Stop stop) {
            return free(Role.FAULT);
        }

        @Override
        public ViewPlace cutoff(Instruction.Cutoff cutoff) {
            return new ViewPlace(Role.ORDINARY, cutoff.assumption(), List.of());
        }

        @Override
        public ViewPlace choice(Instruction.Choice choice) {
            return free(Role.ORDINARY);
        }

        @Override
        public ViewPlace atomic(Instruction.Atomic block) {
            return along(Role.ORDINARY, index -> {
                Alternative way = block.alternatives().list().get(index);
                return edge(index, way.found(), way.left());
            });
        }

        @Override
        public ViewPlace fence(Instruction.Fence fence) {
            return free(Role.ORDINARY);
        }

        @Override
        public ViewPlace futexWait(Instruction.Wait wait) {
            return free(Role.ORDINARY);
        }

        @Override
        public ViewPlace sleep(Instruction.Sleep sleep) {
            return free(Role.ORDINARY);
        }

        @Override
        public ViewPlace resume(Instruction.Resume resume) {
            return free(Role.ORDINARY);
        }

        @Override
        public ViewPlace futexWake(Instruction.Wake wake) {
            return free(Role.ORDINARY);
        }

        @Override
        public ViewPlace read(Instruction.Read read) {
            int low = registers.get(read.register()).low();
            return along(Role.ORDINARY, index -> edge(index, cell(read, low + index), List.of()));
        }

        @Override
        public ViewPlace write(Instruction.Write write) {
            return along(Role.ORDINARY, index -> edge(index, List.of(), cell(write, write.value())));
        }

        @Override
        public ViewPlace update(Instruction.Update update) {
            Register register = registers.get(update.register());
            return along(Role.ORDINARY, index -> {
                int old = register.low() + index;
                return edge(index, cell(update, old), cell(update, update.apply(old, register)));
            });
        }

        private ViewPlace free(Role role) {
            return along(role, index -> edge(index, List.of(), List.of()));
        }

        private ViewPlace along(Role role, IntFunction<Edge> edges) {
            return new ViewPlace(
                    role,
                    NO_ASSUMPTION,
                    IntStream.range(0, node.next().size()).mapToObj(edges).toList());
        }

        /** To leave what was found is no change. */
        private Edge edge(int index, List<RegisterValue> found, List<RegisterValue> left) {
            List<RegisterValue> changed = found.isEmpty() || left.isEmpty()
                    ? left
                    : left.stream().filter(cell -> !found.contains(cell)).toList();
            return new Edge(found, changed, node.next().getInt(index));
        }

        private static List<RegisterValue> cell(Instruction.Access access, int value) {
            return List.of(new RegisterValue(access.register(), value));
        }
    }
}
