package justly.internal.supports;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import justly.internal.automaton.Automaton;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.PlacesBeside;
import justly.internal.automaton.Program;

/**
 * What exclusion at the inner nodes of a tournament says of its places: no two threads have the same flag raised, or are
 * about to write it. It serves where a naive search is too large.
 */
record TournamentPlaces(List<BitSet[]> raised) implements PlacesBeside {
    static TournamentPlaces of(Program program) {
        List<BitSet[]> raised = new ArrayList<>();
        for (int thread = 0; thread < program.threads(); thread++) {
            Automaton automaton = program.code().get(thread).automaton(AutomatonForm.MINIMAL);
            BitSet[] flags = new BitSet[automaton.size()];
            flags[0] = new BitSet();
            // Nodes are numbered breadth first, so each has been reached from an earlier one.
            for (int node = 0; node < flags.length; node++) {
                BitSet after = (BitSet) flags[node].clone();
                if (automaton.node(node).instruction() instanceof Instruction.Write write
                        && program.registers().get(write.register()).isBoolean()) {
                    after.set(write.register(), write.value() == 1);
                    flags[node] = (BitSet) flags[node].clone();
                    flags[node].set(write.register());
                }
                for (int next : automaton.node(node).next()) {
                    flags[next] = flags[next] == null ? after : flags[next];
                }
            }
            raised.add(flags);
        }
        return new TournamentPlaces(raised);
    }

    @Override
    public boolean occurs(int thread, int minimalNode, int other, int otherMinimalNode) {
        return !raised.get(thread)[minimalNode].intersects(raised.get(other)[otherMinimalNode]);
    }
}
