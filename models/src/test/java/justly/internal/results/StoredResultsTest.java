package justly.internal.results;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import justly.api.Action;
import justly.api.Coverage;
import justly.api.Justly;
import justly.api.MemoryModel;
import justly.api.Property;
import justly.api.Question;
import justly.api.RegisterKind;
import justly.api.Result;
import justly.api.Semantics;
import justly.api.Settings;
import justly.api.Source;
import justly.api.Weakest;
import justly.internal.automaton.Fingerprint;
import justly.internal.automaton.Program;
import justly.internal.facade.TraceJudge;
import justly.internal.lang.Compiler;
import justly.internal.memory.Memory;
import justly.internal.naive.Programs;
import justly.internal.naive.RandomPrograms;
import justly.internal.registers.RegisterMemory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoredResultsTest {
    private static final List<MemoryModel> MODELS =
            List.of(MemoryModel.SAFE, MemoryModel.ATOMIC_T, MemoryModel.ATOMIC_I);

    @TempDir
    Path directory;

    private static String resource(String name) throws IOException {
        try (InputStream in = StoredResultsTest.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static Question about(String text) {
        Source source = new Source("lock", "lock.mutex", text);
        return Question.about(Compiler.compile(source, OptionalInt.empty(), Map.of()))
                .withModels(MODELS);
    }

    private static Question lock() throws IOException {
        return about(resource("lock.mutex"));
    }

    private static List<Result> afresh(Question question) {
        try (Justly justly = Justly.open()) {
            return justly.check(question);
        }
    }

    private Justly open() {
        return Justly.open(Settings.defaults().withWorkDirectory(directory));
    }

    private List<Result> check(Question question) {
        try (Justly justly = open()) {
            return justly.check(question);
        }
    }

    private Path log() throws IOException {
        Files.createDirectories(directory.resolve("results"));
        return directory.resolve("results/format-1.log");
    }

    /** The verdicts, in lower case where they were stored. */
    private static String letters(List<Result> results) {
        return results.stream()
                .map(result -> {
                    char letter = result.verdict().orElseThrow().letter();
                    return String.valueOf(result.effort().cached() ? Character.toLowerCase(letter) : letter);
                })
                .collect(Collectors.joining());
    }

    private static void assertSameAnswers(List<Result> expected, List<Result> actual) {
        for (int index = 0; index < expected.size(); index++) {
            assertEquals(expected.get(index).properties(), actual.get(index).properties());
            assertEquals(expected.get(index).fault(), actual.get(index).fault());
            assertEquals(expected.get(index).coverage(), actual.get(index).coverage());
        }
    }

    /** The fixture is never written again. If this fails, users' stored results are lost too. */
    @Test
    void resultsStoredInFormat1AreServed() throws IOException {
        Files.writeString(log(), resource("format-1.txt"));
        Question lock = lock();
        List<Result> results = check(lock);
        assertEquals("xsm", letters(results));
        for (Result result : results) {
            result.properties()
                    .forEach((property, outcome) -> assertEquals(
                            Optional.empty(),
                            TraceJudge.refute(Program.of(lock.algorithm()), result.model(), property, outcome)));
        }
        List<Result> faulty = check(about(resource("overflow.mutex")).withModels(List.of(MemoryModel.SAFE)));
        assertEquals("f", letters(faulty));
        assertEquals(9, faulty.get(0).fault().line());
    }

    @Test
    void everyKindOfAnswerComesBackAsItWent() {
        try (Justly justly = open()) {
            List<Question> questions = Stream.of(
                            "dekker", "peterson", "ticket", "mcs", "test-and-set", "attempt-3-claim-first")
                    .map(name -> justly.compile(justly.find(name).orElseThrow(), OptionalInt.of(2), Map.of()))
                    .map(algorithm -> Question.about(algorithm).withProperties(List.of(Property.values())))
                    .toList();
            List<Result> first =
                    justly.checkAll(questions).stream().flatMap(List::stream).toList();
            List<Result> second =
                    justly.checkAll(questions).stream().flatMap(List::stream).toList();
            assertEquals(letters(first).toLowerCase(Locale.ROOT), letters(second));
            assertSameAnswers(first, second);
            assertEquals(
                    first.stream().map(result -> result.effort().states()).toList(),
                    second.stream().map(result -> result.effort().states()).toList());
        }
    }

    @Test
    void everyKindOfStepAndOfCoverageComesBackAsItWent() {
        String wokenInVain = "threads 2 shared atomic x: 0..1 server s { futex_wake(x, 1) }"
                + " thread i { loop { futex_wait(x, 0) } critical }";
        List<Question> questions = Stream.concat(
                        Stream.of(wokenInVain),
                        LongStream.range(0, 40).mapToObj(seed -> RandomPrograms.text(seed, RandomPrograms.Dialect.TSO)))
                .filter(text -> text.startsWith("threads 2"))
                .map(StoredResultsTest::about)
                .map(question -> question.withModels(List.of(MemoryModel.ATOMIC_I, MemoryModel.TSO))
                        .withProperties(List.of(Property.values()))
                        .withBuffer(2))
                .toList();
        try (Justly justly = open()) {
            List<Result> first =
                    justly.checkAll(questions).stream().flatMap(List::stream).toList();
            List<Result> second =
                    justly.checkAll(questions).stream().flatMap(List::stream).toList();
            assertEquals(letters(first).toLowerCase(Locale.ROOT), letters(second));
            assertSameAnswers(first, second);
            Set<Action> missing = EnumSet.allOf(Action.class);
            second.stream()
                    .flatMap(result -> result.properties().values().stream())
                    .filter(outcome -> outcome.trace() != null)
                    .flatMap(outcome -> outcome.trace().steps().stream())
                    .forEach(step -> missing.remove(step.action()));
            assertEquals(Set.of(), missing);
        }
    }

    @Test
    void anotherBufferCapacityOrFenceIsCheckedAgain() {
        String flags =
                "threads 2 shared f[N]: bool thread i { f[i] := true; await !f[1 - i]; critical; f[i] := false }";
        List<String> texts = List.of(
                flags,
                flags.replace("true;", "true; fence;"),
                flags.replace("false", "false; fence"),
                flags.replace("threads 2", "threads 2 capacity 2"),
                flags.replace("threads 2", "threads 2 capacity 1"),
                flags.replace("critical", "critical shared"));
        List<Question> questions = texts.stream()
                .map(text -> about(text).withModels(List.of(MemoryModel.TSO)))
                .flatMap(question -> Stream.of(question.withBuffer(1), question.withBuffer(2)))
                .toList();
        for (String expected : List.of("XXMMXXMMXXMM", "xxmmxxmmxxmm")) {
            List<Result> results =
                    questions.stream().map(this::check).flatMap(List::stream).toList();
            assertEquals(expected, letters(results));
            assertEquals(new Coverage.Buffer(1, true), results.get(2).coverage().buffer());
            assertEquals(
                    new Coverage.Buffer(2, false), results.get(3).coverage().buffer());
            assertEquals(2, results.get(6).coverage().together());
        }
    }

    @Test
    void aReusedBoundHasTodaysLines() {
        String text = "threads 2 shared x: 0..1 thread i {\n assume x < 2\n assume x < 0\n critical }";
        check(about(text));
        List<Result> reused = check(about("\n\n" + text));
        assertEquals("sss", letters(reused));
        assertEquals(List.of(5), reused.get(0).coverage().assumed());
        assertTrue(reused.get(0).coverage().nobodyEnters());
    }

    @Test
    void eachModelIsStoredByItself() throws IOException {
        assertEquals("S", letters(check(lock().withModels(List.of(MemoryModel.ATOMIC_T)))));
        assertEquals("XsM", letters(check(lock())));
        assertEquals("xsm", letters(check(lock())));
    }

    @Test
    void anotherAlgorithmOrQuestionIsCheckedAgain() throws IOException {
        check(lock());
        assertEquals("XXX", letters(check(about(resource("lock.mutex").replace("turn := i", "turn := j")))));
        assertEquals("SSM", letters(check(about(resource("lock.mutex").replace("shared", "shared atomic")))));
        assertEquals("XSM", letters(check(lock().withSemantics(Semantics.FULL))));
        assertEquals("XSM", letters(check(lock().withProperties(List.of(Property.values())))));
    }

    @Test
    void aReusedTraceHasTodaysLinesAndNames() throws IOException {
        check(lock());
        Question edited = about("// A comment.\n\n" + resource("lock.mutex").replace("flag", "wants"));
        List<Result> reused = check(edited);
        assertEquals("xsm", letters(reused));
        assertSameAnswers(afresh(edited), reused);
    }

    @Test
    void aReusedFaultHasTodaysLineAndMessageEvenIfNoTraceWasAsked() throws IOException {
        assertNull(check(about(resource("overflow.mutex")).withTraces(false))
                .get(0)
                .fault()
                .trace());
        Question edited = about("\n" + resource("overflow.mutex").replace("count", "tally"));
        for (Question question : List.of(edited.withTraces(false), edited)) {
            List<Result> reused = check(question);
            assertEquals("fff", letters(reused));
            assertEquals(10, reused.get(0).fault().line());
            assertTrue(reused.get(0).fault().message().contains("tally"));
            assertSameAnswers(afresh(question), reused);
        }
    }

    @Test
    void aViolationWithoutItsTraceServesOnlyQuestionsThatNeedNone() throws IOException {
        Question bare = lock().withTraces(false);
        assertEquals("XSM", letters(check(bare)));
        assertEquals("XsM", letters(check(lock())));
        assertEquals("xsm", letters(check(lock())));
        assertSameAnswers(afresh(bare), check(bare));
    }

    @Test
    void anInconclusiveResultIsNotStored() throws IOException {
        try (Justly justly = open()) {
            justly.cancel();
            assertEquals("???", letters(justly.check(lock())));
        }
        assertEquals("XSM", letters(check(lock())));
    }

    @Test
    void weakestReusesEachOfItsChecks() throws IOException {
        try (Justly justly = open()) {
            Weakest first = justly.weakest(lock());
            long size = Files.size(log());
            Weakest second = justly.weakest(lock());
            assertTrue(second.atomic().effort().cached());
            assertEquals(first.choices().get(0).kinds(), second.choices().get(0).kinds());
            assertEquals(size, Files.size(log()));
        }
    }

    @Test
    void damageCostsOneResultAndDeletesNothing() throws IOException {
        String damaged =
                resource("format-1.txt").replaceFirst("starvation-freedom=holds", "starvation-freedom=skipped");
        Files.writeString(log(), damaged);
        assertEquals("xSm", letters(check(lock())));
        assertTrue(Files.readString(log()).startsWith(damaged));
    }

    @Test
    void aNewerFormatIsLeftAlone() throws IOException {
        Path newer = Files.writeString(log().resolveSibling("format-2.log"), resource("format-1.txt"));
        assertEquals("XSM", letters(check(lock())));
        assertEquals(resource("format-1.txt"), Files.readString(newer));
    }

    @Test
    void aRecordThatIsNoPathOfTheProgramIsNotServed() throws IOException {
        Question question = lock();
        String record = ResultRecord.write(afresh(question).get(0));
        Memory safe = new RegisterMemory(RegisterKind.SAFE);
        assertTrue(ResultRecord.read(record, question, MemoryModel.SAFE, safe).isPresent());
        assertEquals(
                Optional.empty(),
                ResultRecord.read(record.replaceFirst("0:nc,", ""), question, MemoryModel.SAFE, safe));
    }

    @ParameterizedTest
    @CsvSource({"peterson, REACHABILITY, true", "futex-swap, DEADLOCK_FREEDOM, true", "futex-swap, REACHABILITY, false"
    })
    void onlyResultsThatMayCountAWakeUpWithoutCauseAreComputedAgain(String name, Property property, boolean served)
            throws IOException {
        Program program = Programs.named(name, 2);
        String key = Fingerprint.of(program, List.of("result 1", "reduced", property.id())) + "/atomic-t";
        new RecordLog(log())
                .putAll(Map.of(key, "states=1 transitions=1 microseconds=1 " + property.id() + "=holds;;;"));
        Question question = Question.about(program)
                .withModels(List.of(MemoryModel.ATOMIC_T))
                .withProperties(List.of(property));
        assertEquals(served, check(question).get(0).effort().cached());
        assertTrue(check(question).get(0).effort().cached());
    }
}
