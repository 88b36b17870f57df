package justly.internal.checker;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import justly.api.Fault;
import justly.api.MemoryModel;
import justly.api.Outcome;
import justly.api.Property;
import justly.api.Question;
import justly.api.Result;
import justly.api.Status;
import justly.engine.Task;
import justly.engine.search.Stopped;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.ConcurrencyRelation;
import justly.internal.automaton.Program;
import justly.internal.memory.Memory;
import justly.internal.proof.CheckTarget;
import justly.internal.proof.Knowledge;
import justly.internal.trace.Replay;

/** Answers one question, on the worker that runs its task. */
public final class QuestionSolver {
    private record Work(Knowledge known, EffortMeter meter) {}

    private final Question question;
    private final Parts parts;
    private final Map<Memory, Work> byMemory = new LinkedHashMap<>();
    private String stopped = "no method can decide it";

    private QuestionSolver(Task task, Question question, Parts parts) {
        this.question = question;
        this.parts = parts;
        Program program = Program.of(question.algorithm());
        List<Knowledge> earlier = new ArrayList<>();
        question.models().stream()
                .sorted()
                .collect(Collectors.groupingBy(this::memoryOf, LinkedHashMap::new, Collectors.toList()))
                .forEach((memory, models) -> {
                    CheckTarget target =
                            new CheckTarget(task, program, memory, question.semantics(), question.traces());
                    Knowledge known = new Knowledge(target, models, question.properties(), earlier);
                    earlier.add(known);
                    byMemory.put(memory, new Work(known, new EffortMeter(task)));
                });
    }

    /** One result for each model of the question. If the task stops, what is not yet known is left unknown. */
    public static List<Result> answer(Task task, Question question, Parts parts) {
        QuestionSolver solver = new QuestionSolver(task, question, parts);
        solver.investigate();
        return question.models().stream().map(solver::result).toList();
    }

    private Memory memoryOf(MemoryModel model) {
        return parts.memories().of(model, question.buffer());
    }

    private void investigate() {
        try {
            SearchSchedule.run(byMemory.values().stream()
                    .map(work -> parts.provers().of(question.method(), work.known()).stream()
                            .map(work.meter()::charging)
                            .toList())
                    .toList());
        } catch (Stopped stop) {
            stopped = String.valueOf(stop.getMessage());
        }
    }

    private Result result(MemoryModel model) {
        Work work = Objects.requireNonNull(byMemory.get(memoryOf(model)));
        Knowledge known = work.known();
        ConcurrencyRelation relation = ConcurrencyRelation.of(model);
        Map<Property, Outcome> outcomes = new EnumMap<>(Property.class);
        question.properties().forEach(property -> outcomes.put(property, known.outcome(property, relation)));
        vouch(known, relation, outcomes);
        boolean open = outcomes.values().stream().anyMatch(outcome -> outcome.status() == Status.UNKNOWN);
        String gap = known.gap();
        return new Result(
                question.algorithm(),
                model,
                outcomes,
                known.fault(),
                work.meter().effort(known.explored()),
                open ? Objects.requireNonNullElse(gap, stopped) : null,
                known.coverage(relation).withBeyondMethod(open && gap != null));
    }

    /** The search from the end of a trace of reachability was made when it was found. */
    private static void vouch(Knowledge known, ConcurrencyRelation relation, Map<Property, Outcome> outcomes) {
        CheckTarget target = known.target();
        Replay replay = new Replay(target.memory().specification(target.program(), AutomatonForm.SOURCE), relation);
        outcomes.forEach((property, outcome) -> {
            if (outcome.trace() != null && property != Property.REACHABILITY) {
                replay.vouch(replay.refute(property, outcome));
            }
        });
        Fault fault = known.fault();
        if (fault != null) {
            replay.vouch(replay.refute(fault));
        }
    }
}
