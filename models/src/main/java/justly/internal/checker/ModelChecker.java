package justly.internal.checker;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import justly.api.Algorithm;
import justly.api.Exploration;
import justly.api.Fences;
import justly.api.InputException;
import justly.api.Justly;
import justly.api.MemoryModel;
import justly.api.Progress;
import justly.api.Question;
import justly.api.RegisterKind;
import justly.api.Result;
import justly.api.Semantics;
import justly.api.Settings;
import justly.api.Source;
import justly.api.Statistics;
import justly.api.Weakest;
import justly.engine.Engine;
import justly.engine.EngineOptions;
import justly.engine.Task;
import justly.engine.disk.WorkDirectoryException;
import justly.internal.automaton.Program;
import justly.internal.catalogue.Catalogue;
import justly.internal.lang.Compiler;
import justly.internal.memory.Memory;
import justly.internal.results.StoredResults;
import justly.internal.source.SourceText;
import justly.internal.synthesis.FenceSearch;
import justly.internal.synthesis.WeakestSearch;
import org.jspecify.annotations.Nullable;

/** Runs each question as one task on shared workers and memory. */
final class ModelChecker implements Justly {
    private final Engine engine;
    private final Parts parts;
    private final Settings settings;
    private final StoredResults stored;
    private final @Nullable Cluster cluster;
    private final CheckerGauges gauges;

    ModelChecker(Settings settings, Parts parts) {
        this.parts = parts;
        this.settings = settings;
        engine = orInputError(() -> Engine.open(new EngineOptions(
                settings.workers(),
                settings.memory(),
                settings.workDirectory(),
                settings.checkpointEvery(),
                settings.timeLimit(),
                settings.diskLimit())));
        gauges = new CheckerGauges(engine);
        stored = new StoredResults(settings.workDirectory(), parts.memories());
        try {
            cluster = settings.sparkMaster() == null ? null : Cluster.open(settings, engine);
        } catch (RuntimeException e) {
            engine.close();
            throw e;
        }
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
        return Compiler.compile(source, threads, constants);
    }

    @Override
    public List<List<Result>> checkAll(List<Question> asked) {
        // A program that a model refuses is reported now, and not after the work on the questions before it.
        for (Question question : asked) {
            question.models()
                    .forEach(model -> parts.memories().unbounded(model).adapt(Program.of(question.algorithm())));
        }
        return answerAll(asked, (question, answer) -> answer.get());
    }

    List<QuestionAttempt> attemptAll(List<Question> asked) {
        return answerAll(asked, QuestionAttempt::of);
    }

    /** @param guard calls for a question's answer, and decides what becomes of a failure */
    private <T> List<T> answerAll(List<Question> asked, BiFunction<Question, Supplier<List<Result>>, T> guard) {
        // A bad checkpoint is refused now, and not after hours of work on the questions before it.
        for (Question question : asked) {
            orInputError(() -> {
                engine.verify(() -> CheckpointNames.identity(question, parts.memories()));
                return question;
            });
        }
        gauges.noteAsked(asked.size());
        List<T> answers = new ArrayList<>(Collections.nCopies(asked.size(), null));
        ObjIntConsumer<Supplier<List<Result>>> listener = (answer, index) -> {
            gauges.noteDone();
            answers.set(index, guard.apply(asked.get(index), () -> measured(answer.get())));
        };
        if (cluster != null) {
            ClusterDispatch.run(cluster, stored, asked, listener);
        }
        List<Integer> open = IntStream.range(0, asked.size())
                .filter(index -> answers.get(index) == null)
                .boxed()
                .toList();
        new QuestionQueue(
                        open,
                        index -> new OpenQuestion(engine, stored, parts, asked.get(index)),
                        listener,
                        settings.timeLimit() != null)
                .run(engine, settings.workers());
        return List.copyOf(answers);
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
    public Exploration explore(Algorithm algorithm, MemoryModel model, int buffer, Semantics semantics) {
        Memory memory = parts.memories()
                .of(model, Question.about(algorithm).withBuffer(buffer).buffer());
        Exploration exploration = engine.call(() -> {
            Program program = Program.of(algorithm);
            try (Task task = orInputError(() ->
                    engine.start(() -> CheckpointNames.identityOfExploration(program, memory, semantics), null))) {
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
        return WeakestSearch.run(question, this::check);
    }

    @Override
    public Fences fences(Question question) {
        return FenceSearch.run(question, this::check);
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
        engine.cancel();
        if (cluster != null) {
            cluster.cancel();
        }
    }

    @Override
    public void close() {
        try (cluster;
                stored) {
            engine.close();
        }
    }

    private List<Result> measured(List<Result> results) {
        results.stream()
                .filter(result -> !result.effort().cached())
                .forEach(result -> gauges.noteSpace(result.effort()));
        return results;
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
