package justly.internal.toys;

import java.util.HashSet;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import justly.api.Property;
import justly.internal.automaton.Automaton;
import justly.internal.automaton.ConcurrencyRelation;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.Node;
import justly.internal.proof.Knowledge;
import justly.internal.proof.Prover;

/**
 * A toy method for starvation freedom. Where nothing holds up an operation, a thread that is trying keeps taking steps. If
 * its entry code has neither a loop nor a sleep, it enters or gives up after a bounded number of them.
 */
final class LoopFreeProver implements Prover {
    static final String NAME = "loop-free";

    private final Knowledge known;
    private boolean tried;

    LoopFreeProver(Knowledge known) {
        this.known = known;
    }

    @Override
    public OptionalDouble cost() {
        boolean due = !tried
                && known.isOpen(Property.STARVATION_FREEDOM)
                && known.target().memory().registerKind().isPresent();
        return due ? OptionalDouble.of(0) : OptionalDouble.empty();
    }

    @Override
    public void run() {
        tried = true;
        if (known.target().program().code().stream().allMatch(code -> isLoopFree(code.source()))) {
            known.findings().prove(Property.STARVATION_FREEDOM, ConcurrencyRelation.T, NAME);
        }
    }

    /** Takes away the nodes from which every way leads out of the entry code, until none is left. */
    private boolean isLoopFree(Automaton automaton) {
        Set<Integer> left = IntStream.range(0, automaton.size())
                .filter(index -> automaton.node(index).section().trying())
                .boxed()
                .collect(Collectors.toCollection(HashSet::new));
        do {
            known.target().task().safePoint();
        } while (left.removeIf(index -> leadsOut(automaton.node(index), left)));
        return left.isEmpty();
    }

    private static boolean leadsOut(Node node, Set<Integer> left) {
        return !(node.instruction() instanceof Instruction.Sleep)
                && node.next().intStream().noneMatch(left::contains);
    }
}
