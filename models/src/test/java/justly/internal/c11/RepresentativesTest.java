package justly.internal.c11;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import justly.api.Semantics;
import justly.engine.space.Symmetry;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Program;
import justly.internal.composition.SetupBudget;
import justly.internal.symmetry.SymmetryGuesser;
import org.junit.jupiter.api.Test;

/** Along seeded runs, all images of a state have one representative, and so have their successors. */
class RepresentativesTest {
    /** Each thread has pasts for its own registers, and so many of them that views take two words. */
    private static final String WIDE = """
        threads 3
        shared atomic cells[N][30]: 0..1
        shared atomic owner: -1..N-1
        thread i {
          for k in 0..29 { store(cells[i][k], 1, release) }
          var other = swap(owner, i, seq_cst)
          fence(seq_cst)
          if other >= 0 { for k in 0..29 { assume load(cells[other][k], seq_cst) >= 0 } }
          either { critical } or { critical shared }
        }
        """;

    @Test
    void onMutantsOfLocks() {
        long symmetric = Locks.seeds(40)
                .filter(seed -> walk(Locks.mutant(seed, 3), seed % 2 == 0, seed, 60) > 0)
                .count();

        assertTrue(symmetric > 20, symmetric + " had a symmetry");
    }

    @Test
    void whereViewsTakeSeveralWords() {
        assertTrue(walk(Locks.parse(WIDE, 3), true, 1, 200) > Long.SIZE);
    }

    /** Returns the most bits that a view had; 0 if there is no symmetry. */
    private static int walk(Program source, boolean summaries, long seed, int steps) {
        C11Memory memory = new C11Memory(2, summaries);
        Program program = memory.adapt(source);
        SetupBudget budget = SetupBudget.unlimited();
        C11Composition box =
                memory.compose(program, program.allProcesses(), AutomatonForm.MINIMAL, Semantics.REDUCED, budget);
        Shape shape = box.machine.shape();
        List<Symmetry.Swap> guesses = SymmetryGuesser.of(
                program, memory.uniform(program, AutomatonForm.MINIMAL, budget).orElseThrow(), () -> {});
        SymmetryGroup group = SymmetryGroup.of(program, AutomatonForm.MINIMAL, guesses, StepNote.of(shape), budget)
                .orElse(null);
        if (group == null) {
            return 0;
        }
        Representatives representatives = new Representatives(group, shape);
        C11Expander quotient = new C11Expander(box.machine, representatives);
        StatePacker packer = box.machine.newPacker();
        SplittableRandom random = new SplittableRandom(seed);
        DenseState state = box.initial();
        int bits = 0;
        for (int step = 0; step < steps; step++) {
            bits = Math.max(bits, state.bits());
            DenseState image = new StateImage(group, shape).of(state, random.nextInt(group.size()));
            representatives.pack(state, box.machine.hasRace(state), packer);
            long[] least = words(packer);
            representatives.pack(image, box.machine.hasRace(image), packer);
            assertEquals(
                    LongList.of(least),
                    LongList.of(words(packer)),
                    program.source().text());

            packer.pack(state, box.machine.hasRace(state));
            List<LongList> real = successors(box.expander(), words(packer));
            Set<LongList> expected = new HashSet<>();
            for (LongList next : real) {
                packer.unpack(next.toLongArray(), state);
                representatives.pack(state, box.machine.hasRace(state), packer);
                expected.add(LongList.of(words(packer)));
            }
            assertEquals(
                    expected,
                    Set.copyOf(successors(quotient, least)),
                    program.source().text());
            if (real.isEmpty()) {
                break;
            }
            packer.unpack(real.get(random.nextInt(real.size())).toLongArray(), state);
        }
        return bits;
    }

    private static long[] words(StatePacker packer) {
        return packer.packed();
    }

    private static List<LongList> successors(C11Expander expander, long[] state) {
        List<LongList> successors = new ArrayList<>();
        expander.successors(state, (words, length, label) -> successors.add(LongList.of(Arrays.copyOf(words, length))));
        return successors;
    }
}
