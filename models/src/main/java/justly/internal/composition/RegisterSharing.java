package justly.internal.composition;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import justly.internal.automaton.Alternative;
import justly.internal.automaton.Automaton;
import justly.internal.automaton.Node;
import justly.internal.automaton.RegisterValue;
import justly.internal.automaton.StepEffect;
import justly.internal.automaton.StepEffect.Trait;

/** Which of the active threads read and write each register. */
final class RegisterSharing {
    private final BitSet[] readers;
    private final BitSet[] writers;
    private final BitSet ofPrimitives = new BitSet();

    /** @param automata those of the active threads, which this class names by their position in the list */
    RegisterSharing(int registers, List<Automaton> automata) {
        readers = new BitSet[registers];
        writers = new BitSet[registers];
        for (int register = 0; register < registers; register++) {
            readers[register] = new BitSet();
            writers[register] = new BitSet();
        }
        for (int thread = 0; thread < automata.size(); thread++) {
            for (Node node : automata.get(thread).nodes()) {
                note(thread, StepEffect.of(node.instruction()));
            }
        }
    }

    private void note(int thread, StepEffect effect) {
        if (effect.has(Trait.WRITES)) {
            writers[effect.register()].set(thread);
        } else if (effect.has(Trait.FINDS)) {
            readers[effect.register()].set(thread);
        }
        if (effect.has(Trait.COMPARES)) {
            ofPrimitives.set(effect.register());
        }
        for (Alternative alternative : effect.alternatives()) {
            alternative.found().forEach(cell -> ofPrimitives.set(cell.register()));
            for (RegisterValue cell : alternative.left()) {
                ofPrimitives.set(cell.register());
                writers[cell.register()].set(thread);
            }
        }
    }

    int writerCount(int register) {
        return writers[register].cardinality();
    }

    /** The registers that a thread writes and no other does, and that no block or futex call looks at. */
    int[] ownedBy(int thread) {
        return IntStream.range(0, writers.length)
                .filter(register ->
                        writers[register].get(thread) && writerCount(register) == 1 && !ofPrimitives.get(register))
                .toArray();
    }

    boolean isReadByOthers(int register, int thread) {
        return readers[register].cardinality() > (readers[register].get(thread) ? 1 : 0);
    }
}
