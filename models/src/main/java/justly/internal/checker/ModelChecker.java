package justly.internal.checker;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import justly.api.Algorithm;
import justly.api.Exploration;
import justly.api.Fences;
import justly.api.InputException;
import justly.api.Justly;
import justly.api.MemoryModel;
import justly.api.Orders;
import justly.api.Progress;
import justly.api.Question;
import justly.api.RegisterKind;
import justly.api.Result;
import justly.api.Semantics;
import justly.api.Settings;
import justly.api.Source;
import justly.api.Statistics;
import justly.api.StopCause;
import justly.api.Weakest;
import justly.engine.Engine;
import justly.engine.EngineOptions;
import justly.engine.Task;
import justly.engine.disk.WorkDirectoryException;
import justly.engine.search.Stopped;
import justly.internal.automaton.Program;
import justly.internal.catalogue.Catalogue;
import justly.internal.lang.Compiler;
import justly.internal.memory.Memory;
import justly.internal.results.StoredResults;
import justly.internal.source.SourceText;
import justly.internal.synthesis.FenceSearch;
import justly.internal.synthesis.OrderSearch;
import justly.internal.synthesis.WeakestSearch;
import org.jspecify.annotations.Nullable;

/** Runs each question as one task on shared workers and memory. */
public final class ModelChecker implements Justly {
    private final Engine engine;
    private final Parts parts;
    private final QuestionDispatch dispatch;
    private final StoredResults stored;
    private final CompilationTime compiling;
    private final @Nullable Cluster cluster;
    private final CheckerGauges gauges;

    ModelChecker(Settings settings, Parts parts) {
        this.parts = parts;
        engine = orInputError(() -> Engine.open(new EngineOptions(
                settings.workers(),
                settings.memory(),
                settings.workDirectory(),
                settings.checkpointEvery(),
                settings.timeLimit(),
                settings.diskLimit())));
        compiling = new CompilationTime(engine, settings.timeLimit());
        gauges = new CheckerGauges(engine, compiling);
        stored = new StoredResults(settings.workDirectory(), engine.seat(), parts.memories());
        try {
            cluster = settings.sparkMaster() == null ? null : Cluster.open(settings, engine);
        } catch (RuntimeException e) {
            engine.close();
            throw e;
        }
        dispatch = new QuestionDispatch(settings, parts, engine, cluster, stored, compiling, gauges);
    }

    /** The checker behind one of the public API. */
    public static ModelChecker of(Justly justly) {
        if (justly instanceof ModelChecker checker) {
            return checker;
        }
        throw new IllegalArgumentException("a checker must come from Justly.open");
    }

    /** As {@link Engine#chargeTime}. */
    public void chargeTime(Duration spent) {
        engine.chargeTime(spent);
    }

    @Override
    public List<String> catalogue() {
        return Catalogue.names();
    }

    @Override
    public Optional<Source> find(String name) {
        return Catalogue.find(name);
    }

    @Override
    public Source read(Path file) {
        return SourceText.read(file);
    }

    @Override
    public Algorithm compile(Source source, OptionalInt threads, Map<String, String> constants) {
        return compiling.atOnce(Compiler.check(source, threads, constants));
    }

    @Override
    public List<List<Result>> checkAll(List<Question> asked) {
        // A program that a model refuses is reported now, and not after the work on the questions before it.
        asked.forEach(parts.memories()::requireAnswerable);
        for (Question question : QuestionDispatch.compiled(asked)) {
            question.models()
                    .forEach(model -> parts.memories().unbounded(model).adapt(Program.of(question.algorithm())));
        }
        return dispatch.answerAll(asked, (question, answer) -> answer.get());
    }

    void safePoint() {
        engine.safePoint();
    }

    List<QuestionAttempt> attemptAll(List<Question> asked) {
        return dispatch.answerAll(asked, QuestionAttempt::of);
    }

    @Override
    public Exploration explore(Algorithm algorithm, RegisterKind kind, Semantics semantics) {
        MemoryModel model = switch (kind) {
            case SAFE -> MemoryModel.SAFE;
            case REGULAR -> MemoryModel.REGULAR;
            case ATOMIC -> MemoryModel.ATOMIC_T;
        };
        return explore(algorithm, model, Question.DEFAULT_BUFFER, semantics);
    }

    @Override
    public Exploration exploreTso(Algorithm algorithm, int buffer, Semantics semantics) {
        return explore(algorithm, MemoryModel.TSO, buffer, semantics);
    }

    @Override
    public Exploration explore(Algorithm algorithm, MemoryModel model, int size, Semantics semantics) {
        return explore(algorithm, model, size, semantics, true);
    }

    /** An exploration that goes on from a checkpoint, and leaves one, only if it is resumable. */
    public Exploration explore(
            Algorithm algorithm, MemoryModel model, int size, Semantics semantics, boolean resumable) {
        Question sized = parts.memories().unbounded(model).enclosure().isPresent()
                ? Question.about(algorithm).withHistory(size)
                : Question.about(algorithm).withBuffer(size);
        Memory memory = parts.memories().of(model, sized);
        Program program;
        try {
            program = compiling.toTheEnd(algorithm);
        } catch (Stopped stop) {
            return Explorer.notBegun(algorithm, memory, stop.getMessage());
        }
        Exploration exploration = engine.call(() -> {
            try (Task task = orInputError(() -> resumable
                    ? engine.start(() -> CheckpointNames.identityOfExploration(program, memory, semantics), null)
                    : engine.startAfresh())) {
                return Explorer.explore(
                        task,
                        program,
                        memory,
                        semantics,
                        () -> engine.statistics().peakBytes());
            }
        });
        gauges.noteSpace(exploration.effort());
        return exploration;
    }

    @Override
    public Weakest weakest(Question question) {
        try {
            return WeakestSearch.run(question.withAlgorithm(compiling.toTheEnd(question.algorithm())), this::check);
        } catch (Stopped stop) {
            return new Weakest(unknownUnderAtomic(question, stop), List.of(), stop.getMessage());
        }
    }

    @Override
    public Fences fences(Question question) {
        try {
            return FenceSearch.run(question.withAlgorithm(compiling.toTheEnd(question.algorithm())), this::check);
        } catch (Stopped stop) {
            return new Fences(
                    unknownUnderAtomic(question, stop),
                    List.of(),
                    List.of(),
                    List.of(),
                    stop.getMessage(),
                    StopCause.LIMIT);
        }
    }

    @Override
    public Orders orders(Question question) {
        try {
            return OrderSearch.run(
                    question.withAlgorithm(compiling.toTheEnd(question.algorithm())),
                    new VariantChecker(this, engine, compiling));
        } catch (Stopped stop) {
            return new Orders(
                    unknownUnderAtomic(question, stop), List.of(), List.of(), null, stop.getMessage(), StopCause.LIMIT);
        }
    }

    private static Result unknownUnderAtomic(Question question, Stopped stop) {
        return QuestionAttempt.unknown(question.withModels(List.of(MemoryModel.ATOMIC_T)), stop.getMessage())
                .get(0);
    }

    @Override
    public Progress progress() {
        return gauges.progress();
    }

    @Override
    public Statistics statistics() {
        return gauges.statistics();
    }

    @Override
    public void cancel() {
        compiling.cancel();
        engine.cancel();
        if (cluster != null) {
            cluster.cancel();
        }
    }

    @Override
    public void close() {
        try (cluster) {
            engine.close();
        }
    }

    /** Does something with the work directory. If that is refused, the user has to put it right. */
    static <T> T orInputError(Supplier<T> use) {
        try {
            return use.get();
        } catch (WorkDirectoryException refusal) {
            throw new InputException(Objects.requireNonNull(refusal.getMessage()), refusal);
        }
    }
}
