package justly.internal.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import justly.api.MemoryModel;
import justly.api.Method;
import justly.api.Property;
import justly.api.Question;
import justly.api.Result;
import justly.api.Status;
import justly.internal.automaton.Fingerprint;
import justly.internal.automaton.Program;
import justly.internal.memory.Memories;
import justly.internal.memory.Memory;
import org.jspecify.annotations.Nullable;

/** The decided results of a work directory. Safe to use from several threads. */
public final class StoredResults {
    /**
     * Raise this with every change that could alter a result of the same compiled program: to the registers, to
     * justness or to a property, and with every repair of a wrong verdict. Older results are then never found again.
     * A change that can alter only a few results names those in {@link #subject} instead.
     */
    static final int SEMANTICS_VERSION = 1;

    private final @Nullable SharedLogs logs;
    private final Memories memories;

    /**
     * Touches no file before the first question. Without a directory, nothing is kept or found.
     *
     * @param seat a number that no other process which keeps results in the directory has
     */
    public StoredResults(@Nullable Path workDirectory, int seat, Memories memories) {
        this.memories = memories;
        logs = workDirectory == null ? null : new SharedLogs(workDirectory.resolve("results"), seat);
    }

    /**
     * The results that answer parts of a question, whichever process has stored them by now. A fault has its trace, even if
     * none was asked for.
     */
    public StoredAnswer recall(Question question) {
        StoredAnswer known = lookUp(question);
        if (logs == null || known.rest().isEmpty()) {
            return known;
        }
        try {
            logs.refresh();
        } catch (IOException e) {
            throw failure("read", logs, e);
        }
        return lookUp(question);
    }

    private StoredAnswer lookUp(Question question) {
        Map<MemoryModel, Result> found = find(question);
        Map<MemoryModel, Result> partial =
                WithoutCompletion.of(question).map(this::find).orElseGet(HashMap::new);
        if (!partial.isEmpty()) {
            Map<MemoryModel, Result> completions = find(WithoutCompletion.rest(question));
            partial.forEach((model, stored) -> WithoutCompletion.skipping(stored)
                    .or(() -> Optional.ofNullable(completions.get(model))
                            .map(completion -> WithoutCompletion.completed(stored, completion)))
                    .ifPresent(whole -> found.putIfAbsent(model, whole)));
            partial.keySet().removeAll(found.keySet());
        }
        // A run that had not ended has left a checkpoint, which knows the answers for all its models.
        boolean ended = found.size() + partial.size() == question.models().size();
        return new StoredAnswer(question, found, ended ? partial : Map.of());
    }

    private Map<MemoryModel, Result> find(Question question) {
        Map<MemoryModel, Result> found = new EnumMap<>(MemoryModel.class);
        if (logs != null) {
            String subject = subject(question);
            try {
                for (MemoryModel model : question.models()) {
                    for (Question earlier : servedBy(question)) {
                        logs.get(key(subject, model, earlier)).stream()
                                .flatMap(text ->
                                        ResultRecord.read(text, question, model, memories.unbounded(model)).stream())
                                .findFirst()
                                .ifPresent(result -> found.putIfAbsent(model, result));
                    }
                }
            } catch (IOException e) {
                throw failure("read", logs, e);
            }
        }
        return found;
    }

    /**
     * Stores those results that are decided, and returns once they are on the disk.
     *
     * @param results answers to the question, for some or all of its models, in which every fault has its trace
     */
    public void keep(Question question, List<Result> results) {
        List<Result> decided = results.stream().filter(StoredResults::isDecided).toList();
        if (logs == null || decided.isEmpty()) {
            return;
        }
        String subject = subject(question);
        Map<String, String> records = new LinkedHashMap<>();
        decided.forEach(result -> records.put(key(subject, result.model(), question), ResultRecord.write(result)));
        try {
            logs.putAll(records);
        } catch (IOException e) {
            throw failure("write", logs, e);
        }
    }

    private static UncheckedIOException failure(String verb, SharedLogs logs, IOException cause) {
        return new UncheckedIOException(
                "cannot " + verb + " the stored results in " + logs.directory() + ": " + cause.getMessage(), cause);
    }

    private static boolean isDecided(Result result) {
        return result.properties().values().stream().noneMatch(outcome -> outcome.status() == Status.UNKNOWN);
    }

    /** All that a result depends on but its model. What is skipped depends on which properties are asked together. */
    private static String subject(Question question) {
        List<String> context = new ArrayList<>(
                List.of("result " + SEMANTICS_VERSION, question.semantics().id()));
        question.properties().forEach(property -> context.add(property.id()));
        Program program = Program.of(question.algorithm());
        // Results without this count a wake-up without cause as a way in.
        if (question.properties().contains(Property.REACHABILITY) && program.canSleep()) {
            context.add("caused wake-ups");
        }
        // A result names lines, so it cannot tell apart two `assume` statements that share one.
        List<Integer> lines = program.outline().assumptions();
        lines.forEach(line -> context.add("assume " + lines.indexOf(line)));
        return Fingerprint.of(program, context);
    }

    /** An exhaustive search tells all that any method can, so it also serves a question that names none. */
    private static List<Question> servedBy(Question question) {
        return question.method() == Method.AUTO
                ? List.of(question, question.withMethod(Method.EXHAUSTIVE))
                : List.of(question);
    }

    /** A key that names no method is that of an exhaustive search. It names a memory that the model's name does not. */
    private String key(String subject, MemoryModel model, Question question) {
        Memory memory = memories.of(model, question);
        return subject + "/" + model.id() + (model.id().startsWith(memory.id()) ? "" : "-" + memory.id())
                + (memory.variant().isEmpty() ? "" : "-" + memory.variant())
                + memory.fingerprint(Program.of(question.algorithm()))
                + (question.method() == Method.EXHAUSTIVE
                        ? ""
                        : "/" + question.method().id());
    }
}
