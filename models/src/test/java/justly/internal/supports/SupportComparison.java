package justly.internal.supports;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import justly.api.Justly;
import justly.api.MemoryModel;
import justly.api.Method;
import justly.api.Property;
import justly.api.Question;
import justly.api.RegisterKind;
import justly.api.Result;
import justly.api.Settings;
import justly.api.Status;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.ConcurrencyRelation;
import justly.internal.automaton.Program;

/** Compares proofs with the full search, cell by cell, and counts. A letter here is M, D or S, with or without exclusion. */
final class SupportComparison implements AutoCloseable {
    private static final List<MemoryModel> MODELS = List.of(
            MemoryModel.SAFE,
            MemoryModel.REGULAR,
            MemoryModel.ATOMIC_T,
            MemoryModel.ATOMIC_S,
            MemoryModel.ATOMIC_I_SPIN,
            MemoryModel.ATOMIC_A_SPIN,
            MemoryModel.ATOMIC_I,
            MemoryModel.ATOMIC_A);

    private static final String LETTERS = "MDS";

    private final Justly justly = Justly.open(Settings.defaults().withWorkers(1));

    /** The kinds of instruction in the programs that had a cell. */
    final Set<String> instructions = new TreeSet<>();

    int cells;
    int live;
    int exact;
    int cellsWithBeside;

    /** What the full search says, or F if a fault is reachable. */
    char searched(Program program, MemoryModel model) {
        return letter(search(program, List.of(model)).get(0));
    }

    static char proved(SupportProof proof, ConcurrencyRelation relation) {
        if (FullEffort.provesStarvationFreedom(proof, relation)) {
            return 'S';
        }
        return FullEffort.provesDeadlockFreedom(proof, relation) ? 'D' : 'M';
    }

    /** Also tries each proof with the exact relation between places, if the program has at most so many states. */
    void compare(Program program, int mostStates) {
        Map<RegisterKind, List<SupportProof>> proofs = new EnumMap<>(RegisterKind.class);
        CountingLimits limits = CountingLimits.none();
        for (Result result : search(program, MODELS)) {
            char truth = letter(result);
            if (truth == 'F') {
                continue;
            }
            List<SupportProof> tried =
                    proofs.computeIfAbsent(result.model().kind(), kind -> open(program, kind, limits, mostStates));
            ConcurrencyRelation relation = ConcurrencyRelation.of(result.model());
            for (SupportProof proof : tried) {
                char claim = proved(proof, relation);
                assertTrue(
                        LETTERS.indexOf(claim) <= LETTERS.indexOf(truth),
                        () -> "proved " + claim + ", but it is " + truth + " under "
                                + result.model().id() + " with " + program.threads() + " threads:\n"
                                + program.source().text());
            }
            cells++;
            cellsWithBeside += tried.size() - 1;
            live += truth == 'M' ? 0 : 1;
            exact += truth != 'M' && proved(tried.get(0), relation) == truth ? 1 : 0;
        }
        proofs.values().forEach(tried -> tried.forEach(SupportProof::close));
        assertEquals(0, limits.reserved);
        if (!proofs.isEmpty()) {
            program.code().stream()
                    .flatMap(code -> code.automaton(AutomatonForm.MINIMAL).nodes().stream())
                    .forEach(node ->
                            instructions.add(node.instruction().getClass().getSimpleName()));
        }
    }

    @Override
    public void close() {
        justly.close();
    }

    @Override
    public String toString() {
        return cells + " cells (" + cellsWithBeside + " also with exact places), " + live + " live, " + exact
                + " with their exact letter";
    }

    private static List<SupportProof> open(Program program, RegisterKind kind, Limits limits, int mostStates) {
        SupportProof plain = SupportProof.open(program, kind, limits, null);
        return ExactBeside.of(program, kind, mostStates)
                .map(beside -> List.of(plain, SupportProof.open(program, kind, limits, beside)))
                .orElse(List.of(plain));
    }

    /** With at most three threads, a search that is not asked for exclusion still finds every fault. */
    private List<Result> search(Program program, List<MemoryModel> models) {
        return justly.check(Question.about(program)
                .withModels(models)
                .withProperties(List.of(Property.DEADLOCK_FREEDOM, Property.STARVATION_FREEDOM))
                .withTraces(false)
                .withMethod(Method.EXHAUSTIVE));
    }

    private static char letter(Result result) {
        if (result.fault() != null) {
            return 'F';
        }
        if (result.status(Property.STARVATION_FREEDOM) == Status.HOLDS) {
            return 'S';
        }
        assertEquals(Status.VIOLATED, result.status(Property.STARVATION_FREEDOM));
        return result.status(Property.DEADLOCK_FREEDOM) == Status.HOLDS ? 'D' : 'M';
    }
}
