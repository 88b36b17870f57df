package justly.internal.synthesis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import justly.api.InputException;
import justly.api.MemoryModel;
import justly.api.Property;
import justly.api.Question;
import justly.api.Register;
import justly.api.RegisterKind;
import justly.api.Result;
import justly.api.Status;
import justly.api.Weakest;
import justly.internal.automaton.Program;

/**
 * Finds every minimal choice of register kinds under which all that holds on atomic registers still holds. A weaker
 * register can do all that a stronger one can, so above a good choice all are good, and below a bad one all are bad.
 */
public final class WeakestSearch {
    private final Question question;
    private final Function<Question, List<Result>> checker;
    private final Program program;
    private final List<String> declarations;
    private final Result atomic;
    private final Map<List<RegisterKind>, Result> good = new HashMap<>();
    private final List<List<RegisterKind>> bad = new ArrayList<>();

    private WeakestSearch(Question question, Function<Question, List<Result>> checker) {
        this.question = question.withModels(List.of(MemoryModel.ATOMIC_T));
        this.checker = checker;
        this.program = Program.of(question.algorithm());
        this.declarations = program.registers().stream()
                .filter(register -> register.fixedKind() == null)
                .map(Register::declaration)
                .distinct()
                .toList();
        this.atomic = checker.apply(this.question).get(0);
    }

    public static Weakest run(Question question, Function<Question, List<Result>> checker) {
        if (question.properties().contains(Property.REACHABILITY)) {
            throw new InputException("weakest cannot keep reachability: a weaker register may open a way in that a"
                    + " stronger one does not have, so there need be no weakest choice; leave that property out");
        }
        WeakestSearch search = new WeakestSearch(question, checker);
        try {
            Undecided.requireDecided(search.atomic);
            return new Weakest(
                    search.atomic,
                    search.minimalChoices().stream().map(search::describe).toList(),
                    null);
        } catch (Undecided stop) {
            return new Weakest(search.atomic, List.of(), stop.getMessage(), stop.stopCause());
        }
    }

    /** The frontier holds the strongest choices that are above no minimal one found. When all are bad, none is left. */
    private List<List<RegisterKind>> minimalChoices() {
        List<List<RegisterKind>> minimal = new ArrayList<>();
        List<RegisterKind> strongest = Collections.nCopies(declarations.size(), RegisterKind.ATOMIC);
        good.put(strongest, atomic);
        Deque<List<RegisterKind>> frontier = new ArrayDeque<>(List.of(strongest));
        while (!frontier.isEmpty()) {
            List<RegisterKind> choice = frontier.remove();
            Optional<List<RegisterKind>> below =
                    minimal.stream().filter(known -> atMost(known, choice)).findFirst();
            if (below.isPresent()) {
                for (int index = 0; index < choice.size(); index++) {
                    if (below.get().get(index) != RegisterKind.SAFE) {
                        frontier.add(with(choice, index, weaker(below.get().get(index))));
                    }
                }
            } else if (keepsVerdict(choice)) {
                minimal.add(descend(choice));
                frontier.addFirst(choice);
            }
        }
        return minimal;
    }

    private List<RegisterKind> descend(List<RegisterKind> from) {
        List<RegisterKind> choice = from;
        for (int index = 0; index < choice.size(); index++) {
            for (RegisterKind kind : RegisterKind.values()) {
                if (kind.compareTo(choice.get(index)) < 0 && keepsVerdict(with(choice, index, kind))) {
                    choice = with(choice, index, kind);
                }
            }
        }
        return choice;
    }

    private boolean keepsVerdict(List<RegisterKind> choice) {
        if (good.keySet().stream().anyMatch(known -> atMost(known, choice))) {
            return true;
        }
        if (bad.stream().anyMatch(known -> atMost(choice, known))) {
            return false;
        }
        Result result = check(choice, false);
        boolean keeps = question.properties().stream()
                        .allMatch(property ->
                                atomic.status(property) != Status.HOLDS || result.status(property) == Status.HOLDS)
                && (result.fault() == null || atomic.fault() != null);
        if (keeps) {
            good.put(choice, result);
        } else {
            bad.add(choice);
        }
        return keeps;
    }

    private Weakest.Choice describe(List<RegisterKind> choice) {
        List<Weakest.Limit> limits = new ArrayList<>();
        for (int index = 0; index < choice.size(); index++) {
            if (choice.get(index) != RegisterKind.SAFE) {
                RegisterKind kind = weaker(choice.get(index));
                limits.add(new Weakest.Limit(
                        declarations.get(index), kind, check(with(choice, index, kind), question.traces())));
            }
        }
        // Nothing good lies below a minimal choice, so it was checked itself.
        List<Integer> assumed =
                Objects.requireNonNull(good.get(choice)).coverage().assumed();
        return new Weakest.Choice(Collections.unmodifiableMap(byName(choice)), List.copyOf(limits), assumed);
    }

    private Result check(List<RegisterKind> choice, boolean traces) {
        Question weakened =
                question.withAlgorithm(program.withKinds(byName(choice))).withTraces(traces);
        return Undecided.requireDecided(checker.apply(weakened).get(0));
    }

    private Map<String, RegisterKind> byName(List<RegisterKind> choice) {
        Map<String, RegisterKind> kinds = new LinkedHashMap<>();
        for (int index = 0; index < choice.size(); index++) {
            kinds.put(declarations.get(index), choice.get(index));
        }
        return kinds;
    }

    private static boolean atMost(List<RegisterKind> one, List<RegisterKind> other) {
        return IntStream.range(0, one.size()).allMatch(index -> one.get(index).compareTo(other.get(index)) <= 0);
    }

    private static RegisterKind weaker(RegisterKind kind) {
        return kind == RegisterKind.ATOMIC ? RegisterKind.REGULAR : RegisterKind.SAFE;
    }

    private static List<RegisterKind> with(List<RegisterKind> choice, int index, RegisterKind kind) {
        List<RegisterKind> changed = new ArrayList<>(choice);
        changed.set(index, kind);
        return changed;
    }
}
