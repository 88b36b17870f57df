package justly.internal.supports;

import static justly.api.MemoryModel.ATOMIC_A;
import static justly.api.MemoryModel.ATOMIC_A_SPIN;
import static justly.api.MemoryModel.ATOMIC_I;
import static justly.api.MemoryModel.ATOMIC_I_SPIN;
import static justly.api.MemoryModel.ATOMIC_S;
import static justly.api.MemoryModel.ATOMIC_T;
import static justly.api.MemoryModel.REGULAR;
import static justly.api.MemoryModel.SAFE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Stream;
import justly.api.MemoryModel;
import justly.internal.automaton.ConcurrencyRelation;
import justly.internal.automaton.PlacesBeside;
import justly.internal.automaton.Program;
import justly.internal.naive.Programs;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each rule is needed for some proof, and each way out that a rule allows is needed to prevent a false one. */
class SupportRulesTest {
    /** Only the rules about places use a relation between them, so that it hides the lack of no other. */
    private static final Set<SupportRule> ABOUT_PLACES =
            EnumSet.of(SupportRule.COMPANY, SupportRule.NO_OVERLAP, SupportRule.PAIRS_OF_PLACES);

    record Case(SupportRule rule, MemoryModel model, Program program) {
        /** Two threads, which have this code before and after their critical sections. */
        Case(SupportRule rule, MemoryModel model, String declarations, String first, String second) {
            this(
                    rule,
                    model,
                    Programs.parse("threads 2\nshared never: bool\nlocal done = false\n" + declarations
                            + "\nthread i { if i == 0 { " + first + " } else { " + second + " } }"));
        }

        char proved(boolean withRule, @Nullable PlacesBeside beside) {
            Set<SupportRule> rules = EnumSet.allOf(SupportRule.class);
            if (!ABOUT_PLACES.contains(rule) || beside != null) {
                rules.remove(SupportRule.PAIRS_OF_PLACES);
            }
            if (!withRule) {
                rules.remove(rule);
            }
            return SupportComparison.proved(
                    new SupportProof(program, model.kind(), CountingLimits.none(), beside, rules),
                    ConcurrencyRelation.of(model));
        }

        char searched() {
            try (SupportComparison comparison = new SupportComparison()) {
                return comparison.searched(program, model);
            }
        }

        @Override
        public String toString() {
            return rule + " under " + model.id();
        }
    }

    static Stream<Case> rules() {
        return Stream.of(
                new Case(SupportRule.CONNECTED, ATOMIC_T, Programs.named("szymanski-3bit-alt", 2)),
                new Case(SupportRule.HELD_NEEDS_INTERFERENCE, ATOMIC_S, Programs.named("peterson")),
                new Case(SupportRule.ONE_FINAL_VALUE, ATOMIC_T, Programs.named("peterson")),
                new Case(SupportRule.LAST_WRITER, ATOMIC_T, Programs.named("test-and-set", 2)),
                new Case(
                        SupportRule.UNTOUCHED,
                        ATOMIC_T,
                        "shared x: bool",
                        "x := true; await x; critical",
                        "x := true; critical"),
                new Case(SupportRule.OWN_VALUES, SAFE, Programs.named("lamport-1bit", 3)),
                new Case(SupportRule.READ_NEEDS_REASON, REGULAR, Programs.named("knuth", 3)),
                new Case(SupportRule.VICTIM_TRIES, ATOMIC_T, Programs.named("peterson")),
                new Case(SupportRule.NOBODY_ENTERS, REGULAR, Programs.named("dijkstra", 3)),
                new Case(SupportRule.NO_OVERLAP, SAFE, Programs.named("lamport-1bit-dftosf", 3)),
                new Case(SupportRule.PAIRS_OF_PLACES, SAFE, Programs.named("lamport-1bit-dftosf", 3)));
    }

    static Stream<Case> waysOut() {
        String x = "shared x: 0..2";
        String once = "if !done { x := 1; done := true }; ";
        return Stream.of(
                new Case(SupportRule.IDLE_RESTS, ATOMIC_T, x, "await x == 1; critical", "x := 1; critical"),
                new Case(
                        SupportRule.SLEEPER_RESTS,
                        ATOMIC_T,
                        "shared atomic x: 0..1",
                        "futex_wait(x, 0); critical",
                        "critical"),
                new Case(SupportRule.HELD_BY_WRITE, ATOMIC_S, x, "if x == 2 { }; critical", "x := 1; critical"),
                new Case(
                        SupportRule.HELD_BY_WRITE,
                        ATOMIC_S,
                        "shared atomic x: 0..2",
                        "if x == 2 { }; abort",
                        "cas(x, 1, 2); critical"),
                new Case(SupportRule.HELD_BY_READ, ATOMIC_I_SPIN, x, "x := 1; critical", "critical; if x == 2 { }"),
                new Case(
                        SupportRule.HELD_BY_READ,
                        ATOMIC_A_SPIN,
                        x,
                        "if x == 2 { }; critical",
                        "if x == 2 { }; critical"),
                new Case(SupportRule.HELD_BY_SPINNING_READ, ATOMIC_I, Programs.named("peterson")),
                new Case(
                        SupportRule.HELD_BY_SPINNING_READ,
                        ATOMIC_A,
                        x,
                        "await x == 0; critical",
                        "await x == 0; critical"),
                new Case(SupportRule.ENDS_AS_INITIAL, ATOMIC_T, x, "await x == 1; critical", "x := 1; critical"),
                new Case(SupportRule.ENDS_AS_WRITTEN, ATOMIC_T, x, "await x == 0; critical", once + "critical"),
                new Case(SupportRule.ENDS_AS_ANYTHING, SAFE, x, once + "await x != 2; critical", once + "critical"),
                new Case(SupportRule.READS_FINAL, ATOMIC_T, x, "await x == 1; critical", "critical"),
                new Case(
                        SupportRule.READS_OTHERS_WRITE,
                        REGULAR,
                        x,
                        "await x == 0; critical",
                        "x := 1; x := 0; critical"),
                new Case(SupportRule.READS_ANYTHING, SAFE, x, "await x == 0; critical", "x := 0; critical"),
                new Case(
                        SupportRule.READS_OWN_WRITE,
                        ATOMIC_T,
                        x,
                        "repeat { x := 1; if never { } } until x != 1; critical",
                        "x := 0; critical"));
    }

    @ParameterizedTest
    @MethodSource("rules")
    void withoutARuleLessIsProved(Case example) {
        char truth = example.searched();
        assertEquals(truth, example.proved(true, null));
        assertNotEquals(truth, example.proved(false, null));
    }

    @Test
    void withoutTheCompanyOfOthersLessIsProved() {
        Case example = new Case(SupportRule.COMPANY, ATOMIC_T, Programs.named("attiya-welch-orig"));
        PlacesBeside exact =
                ExactBeside.of(example.program(), ATOMIC_T.kind(), 100_000).orElseThrow();
        assertEquals('S', example.searched());
        assertEquals('S', example.proved(true, exact));
        assertEquals('M', example.proved(false, exact));
    }

    @Test
    void aTournamentNeedsExclusionAtItsInnerNodes() {
        Case example = new Case(SupportRule.UNDISTURBED, ATOMIC_S, Programs.named("peterson-tournament", 8));
        assertEquals('D', example.proved(true, null));
        assertEquals('S', example.proved(true, TournamentPlaces.of(example.program())));
        assertEquals('D', example.proved(false, TournamentPlaces.of(example.program())));

        Program small = Programs.named("peterson-tournament", 3);
        PlacesBeside assumed = TournamentPlaces.of(small);
        ExactBeside exact =
                (ExactBeside) ExactBeside.of(small, ATOMIC_S.kind(), 1_000_000).orElseThrow();
        assertTrue(exact.pairs().stream()
                .filter(pair -> !pair.get(0).equals(pair.get(2)))
                .allMatch(pair -> assumed.occurs(pair.get(0), pair.get(1), pair.get(2), pair.get(3))));
    }

    @ParameterizedTest
    @MethodSource("waysOut")
    void withoutAWayOutSomethingFalseIsProved(Case example) {
        char truth = example.searched();
        assertNotEquals('S', truth);
        assertEquals(truth, example.proved(true, null));
        assertEquals('S', example.proved(false, null));
    }
}
