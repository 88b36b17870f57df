package justly.internal.supports;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import justly.api.RegisterKind;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.PlacesBeside;
import justly.internal.automaton.Program;
import justly.internal.naive.NaiveGraph;
import justly.internal.registers.RegisterMemory;

/** The places that really occur together, by a naive search of the specification. */
record ExactBeside(Set<List<Integer>> pairs) implements PlacesBeside {
    /** Empty if there are more states than the limit. */
    static Optional<PlacesBeside> of(Program program, RegisterKind kind, int mostStates) {
        return NaiveGraph.explore(program, new RegisterMemory(kind), NaiveGraph.Gate.OPEN, mostStates)
                .map(graph -> of(program, graph));
    }

    private static PlacesBeside of(Program program, NaiveGraph graph) {
        Set<List<Integer>> placements = new HashSet<>();
        for (int state = 0; state < graph.size(); state++) {
            placements.add(graph.state(state).in(program, AutomatonForm.MINIMAL).nodes());
        }
        Set<List<Integer>> pairs = new HashSet<>();
        for (List<Integer> nodes : placements) {
            for (int thread = 0; thread < program.processes(); thread++) {
                for (int other = 0; other < program.processes(); other++) {
                    pairs.add(List.of(thread, nodes.get(thread), other, nodes.get(other)));
                }
            }
        }
        return new ExactBeside(pairs);
    }

    @Override
    public boolean occurs(int thread, int minimalNode, int other, int otherMinimalNode) {
        return pairs.contains(List.of(thread, minimalNode, other, otherMinimalNode));
    }
}
