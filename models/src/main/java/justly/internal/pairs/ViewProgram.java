package justly.internal.pairs;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.ints.IntSets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import justly.api.Register;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Node;
import justly.internal.automaton.Program;
import justly.internal.automaton.RegisterValue;

/** The places of all the threads and servers, and what each of them does to each register. */
final class ViewProgram {
    /** A step that may change a register, and who takes it where. */
    record Change(int process, int place, ViewPlace.Edge edge) {}

    /**
     * What one thread or server does to the registers.
     *
     * @param read in the order of first use
     * @param updated those that it reads and changes in one step
     * @param written the values to which it may change each
     */
    record Footprint(IntSet read, IntSet updated, Map<Integer, IntSet> written) {
        IntSet valuesOf(int register) {
            return written.getOrDefault(register, IntSets.EMPTY_SET);
        }
    }

    private final List<Register> registers;
    private final List<List<ViewPlace>> places = new ArrayList<>();
    private final List<Footprint> footprints = new ArrayList<>();
    private final Map<Integer, List<Change>> changes = new HashMap<>();

    ViewProgram(Program program, Runnable safePoint) {
        registers = program.registers();
        for (int process = 0; process < program.processes(); process++) {
            List<ViewPlace> own = new ArrayList<>();
            Footprint footprint = new Footprint(new IntLinkedOpenHashSet(), new IntOpenHashSet(), new HashMap<>());
            for (Node node :
                    program.code().get(process).automaton(AutomatonForm.MINIMAL).nodes()) {
                safePoint.run();
                ViewPlace place = ViewPlace.of(node, registers);
                for (ViewPlace.Edge edge : place.edges()) {
                    enter(new Change(process, own.size(), edge), footprint);
                }
                own.add(place);
            }
            places.add(own);
            footprints.add(footprint);
        }
    }

    Register register(int index) {
        return registers.get(index);
    }

    List<ViewPlace> places(int process) {
        return places.get(process);
    }

    Footprint footprint(int process) {
        return footprints.get(process);
    }

    /** Every step of any thread or server that may change a register. */
    List<Change> changesOf(int register) {
        return changes.getOrDefault(register, List.of());
    }

    private void enter(Change step, Footprint footprint) {
        List<RegisterValue> found = step.edge().found();
        found.forEach(cell -> footprint.read().add(cell.register()));
        for (RegisterValue cell : step.edge().left()) {
            changes.computeIfAbsent(cell.register(), unused -> new ArrayList<>())
                    .add(step);
            footprint
                    .written()
                    .computeIfAbsent(cell.register(), unused -> new IntOpenHashSet())
                    .add(cell.value());
            if (found.stream().anyMatch(old -> old.register() == cell.register())) {
                footprint.updated().add(cell.register());
            }
        }
    }
}
