package justly.internal.properties;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import justly.api.Fences;
import justly.api.Justly;
import justly.api.MemoryModel;
import justly.api.Property;
import justly.api.Question;
import justly.api.Result;
import justly.api.Settings;
import justly.api.Status;
import justly.internal.automaton.Program;
import justly.internal.facade.TraceJudge;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Independently computed results for real locks and for TSO. {@code -Djustly.large=true} adds the slow rows. */
@Tag("slow")
class RealLocksTest {
    private static final boolean LARGE = Boolean.getBoolean("justly.large");
    private static final Set<String> SLOW_FENCES = Set.of("aravind-blru 3", "aravind-blru-alt 3", "dijkstra 3");

    private static Justly justly;

    @BeforeAll
    static void open() {
        justly = Justly.open(Settings.defaults().withWorkers(2));
    }

    @AfterAll
    static void close() {
        justly.close();
    }

    @ParameterizedTest(name = "{0} with {1} threads, {2}")
    @CsvFileSource(resources = "locks.tsv", delimiter = '\t')
    void reproducesTheVerdicts(
            String name,
            int threads,
            String constant,
            String verdicts,
            String tso,
            String together,
            String assumed,
            String reachability) {
        Program program = ReferencePrograms.compile(name, threads, constant);
        Question question = Question.about(program);
        assertEquals(verdicts, Notation.letters(replayed(question)));
        assertEquals(tso, Notation.letters(replayed(question.withModels(List.of(MemoryModel.TSO)))));
        if (!reachability.equals("-")) {
            Result atomic = replayed(question.withModels(List.of(MemoryModel.ATOMIC_T))
                            .withProperties(List.of(Property.MUTUAL_EXCLUSION, Property.REACHABILITY)))
                    .get(0);
            assertEquals(
                    program.outline().admitsSeveral() ? Integer.valueOf(together) : null,
                    atomic.coverage().together());
            assertEquals(assumed, atomic.coverage().assumed().isEmpty() ? "no" : "yes");
            assertEquals(
                    reachability.equals("yes") ? Status.HOLDS : Status.VIOLATED, atomic.status(Property.REACHABILITY));
        }
    }

    @ParameterizedTest(name = "{0} with {1} threads")
    @CsvFileSource(resources = "fences.tsv", delimiter = '\t')
    void reproducesTheFences(
            String name, int threads, String atomic, String tso, String sets, String forExclusion, String filled) {
        assumeTrue(LARGE || !SLOW_FENCES.contains(name + " " + threads));
        Question question = Question.about(ReferencePrograms.compile(name, threads, "-"));
        assertEquals(tso, Notation.letters(replayed(question.withModels(List.of(MemoryModel.TSO)))));
        Fences fences = justly.fences(question);
        assertEquals(atomic, Notation.letters(List.of(fences.atomic())));
        assertEquals(sets, lines(fences));
        assertEquals(
                filled,
                fences.placements().stream()
                        .map(placement -> placement.result().coverage().buffer().filled() ? "yes" : "no")
                        .collect(Collectors.joining(" ")));
        fences.needs().forEach(need -> assertReplays(need.result()));
        assertEquals(forExclusion, lines(justly.fences(question.withProperties(List.of(Property.MUTUAL_EXCLUSION)))));
    }

    private static String lines(Fences fences) {
        return fences.placements().stream()
                .map(placement -> placement.writes().stream()
                        .map(write -> String.valueOf(write.line()))
                        .collect(Collectors.joining("+")))
                .map(set -> set.isEmpty() ? "none" : set)
                .collect(Collectors.joining(" "));
    }

    private static List<Result> replayed(Question question) {
        List<Result> results = justly.check(question);
        results.forEach(RealLocksTest::assertReplays);
        return results;
    }

    private static void assertReplays(Result result) {
        Program program = Program.of(result.algorithm());
        result.properties()
                .forEach((property, outcome) -> assertEquals(
                        Optional.empty(),
                        TraceJudge.refute(program, result.model(), Question.DEFAULT_BUFFER, property, outcome)));
    }
}
