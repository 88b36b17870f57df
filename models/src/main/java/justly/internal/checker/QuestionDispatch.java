package justly.internal.checker;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import justly.api.Question;
import justly.api.Result;
import justly.api.Settings;
import justly.engine.Engine;
import justly.internal.automaton.PendingProgram;
import justly.internal.results.StoredResults;
import org.jspecify.annotations.Nullable;

/** Hands questions to the cluster, if there is one, and the rest to this process's workers. */
record QuestionDispatch(
        Settings settings,
        Parts parts,
        Engine engine,
        @Nullable Cluster cluster,
        StoredResults stored,
        CompilationTime compiling,
        CheckerGauges gauges) {
    /** @param guard calls for a question's answer, and decides what becomes of a failure */
    <T> List<T> answerAll(List<Question> asked, BiFunction<Question, Supplier<List<Result>>, T> guard) {
        // A bad checkpoint is refused now, and not after hours of work on the questions before it.
        for (Question question : compiled(asked)) {
            ModelChecker.orInputError(() -> {
                engine.verify(() -> CheckpointNames.identity(question, parts.memories()));
                return question;
            });
        }
        gauges.noteAsked(asked.size());
        List<T> answers = new ArrayList<>(Collections.nCopies(asked.size(), null));
        ObjIntConsumer<Supplier<List<Result>>> listener = (answer, index) -> {
            answers.set(index, guard.apply(asked.get(index), () -> measured(answer.get())));
            gauges.noteDone();
        };
        if (cluster != null) {
            int[] ready = IntStream.range(0, asked.size())
                    .filter(index -> !isPending(asked.get(index)))
                    .toArray();
            ClusterDispatch.run(
                    cluster, stored, compiled(asked), (answer, position) -> listener.accept(answer, ready[position]));
        }
        List<Integer> open = IntStream.range(0, asked.size())
                .filter(index -> answers.get(index) == null)
                .boxed()
                .sorted(Comparator.comparing(index -> isPending(asked.get(index))))
                .toList();
        new QuestionQueue(
                        open,
                        index -> new OpenQuestion(engine, stored, parts, compiling, asked.get(index)),
                        listener,
                        settings.timeLimit() != null)
                .run(engine, settings.workers(), gauges);
        return List.copyOf(answers);
    }

    private static boolean isPending(Question question) {
        return question.algorithm() instanceof PendingProgram;
    }

    /** Those whose algorithms are not still to be compiled. */
    static List<Question> compiled(List<Question> asked) {
        return asked.stream().filter(question -> !isPending(question)).toList();
    }

    private List<Result> measured(List<Result> results) {
        results.stream()
                .filter(result -> !result.effort().cached())
                .forEach(result -> gauges.noteSpace(result.effort()));
        return results;
    }
}
