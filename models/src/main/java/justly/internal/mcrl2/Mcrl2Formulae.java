package justly.internal.mcrl2;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import justly.internal.automaton.ConcurrencyRelation;
import justly.internal.automaton.Program;

/** A program's properties in the modal mu-calculus. */
public record Mcrl2Formulae(Program program, List<Mcrl2Thread.Equations> threads, ConcurrencyRelation relation) {
    public static final String FAULT_FREEDOM = "fault-freedom.mcf";

    private static final String JUSTNESS = """
            % X holds where such a path starts: each enabled action, unless it is blockable, is followed by one that interferes with it.
            % Actions with which the same ones interfere share a conjunct. No path on which a thread has failed an assume is just.
            """;

    /** By the names of their files. That on faults is there only if some thread has a place for one. */
    Map<String, String> files() {
        Map<String, String> files = new LinkedHashMap<>();
        files.put(
                "mutual-exclusion.mcf",
                "% No reachable state lets more threads into the critical section than may be there together.\n"
                        + "[true*] !(" + collision() + ")\n");
        files.put(
                "deadlock-freedom.mcf",
                "% There is no just path on which, from some point on, a thread is trying and nobody enters.\n"
                        + noJustPath(all(LocalAction.C, LocalAction.C_SHARED).toList()));
        files.put(
                "starvation-freedom.mcf",
                "% There is no just path on which a thread is trying from some point on.\n" + noJustPath(List.of()));
        if (all(LocalAction.FAULT).findAny().isPresent()) {
            files.put(
                    FAULT_FREEDOM,
                    "% No thread can meet a fault, such as a failed assert.\n[true* . " + any(all(LocalAction.FAULT))
                            + "] false\n");
        }
        return files;
    }

    private String collision() {
        String tooMany =
                atLeast(program.outline().capacity() + 1L, all(LocalAction.C).toList());
        return program.outline().admitsSeveral()
                ? tooMany + "\n  || " + can(any(all(LocalAction.C))) + " && " + can(any(all(LocalAction.C_SHARED)))
                : tooMany;
    }

    /** That so many of some actions are enabled. It counts, since the sets of that size may be very many. */
    private static String atLeast(long count, List<String> actions) {
        if (count == 2) {
            return anyTwo(actions);
        }
        StringBuilder formula = new StringBuilder("(mu E(i: Nat = 0, n: Nat = 0). val(n >= " + count + ")");
        for (int index = 0; index < actions.size(); index++) {
            formula.append("\n  || val(i == " + index + ") && (E(i + 1, n) || " + can(actions.get(index))
                    + " && E(i + 1, n + 1))");
        }
        return formula + ")";
    }

    private static String anyTwo(List<String> actions) {
        return IntStream.range(1, actions.size())
                .mapToObj(last -> can(any(actions.stream().limit(last))) + " && " + can(actions.get(last)))
                .reduce((first, second) -> first + "\n  || " + second)
                .orElse("false");
    }

    /** @param barred the actions that the path must not have, besides those that end the attempt */
    private String noJustPath(List<String> barred) {
        List<String> victims = new ArrayList<>();
        for (Mcrl2Thread.Equations thread : threads) {
            if (thread.locals().contains(LocalAction.NC)) {
                List<String> ends = thread.having(LocalAction.C, LocalAction.C_SHARED, LocalAction.ABORT)
                        .toList();
                String allowed = "!"
                        + any(Stream.of(ends.stream(), barred.stream(), all(LocalAction.CUT))
                                .flatMap(Function.identity())
                                .distinct());
                victims.add(
                        "  (<" + LocalAction.NC.of(thread.process()) + " . (!" + any(ends.stream()) + ")*> nu X. (\n"
                                + threads.stream()
                                        .flatMap(each -> obligations(each, allowed))
                                        .collect(Collectors.joining("\n    && ", "       ", "))")));
            }
        }
        return JUSTNESS + "!<true*> (\n" + String.join("\n  ||\n", victims) + "\n)\n";
    }

    /** Every action of a thread interferes with its others. Only the start of an operation can have more that do. */
    private Stream<String> obligations(Mcrl2Thread.Equations thread, String allowed) {
        int self = thread.process();
        List<String> started = List.of(on("or", self), with("fr", self), on("ow", self), with("fw", self));
        List<String> starts = List.of(on("sr", self), with("sw", self));
        String own = any(Stream.of(thread.having(LocalAction.values()), starts.stream(), started.stream())
                .flatMap(Function.identity()));
        List<String> unhindered =
                new ArrayList<>(thread.having(LocalAction.values()).toList());
        if (!program.outline().rounds().eager()) {
            unhindered.remove(LocalAction.NC.of(self));
        }
        unhindered.addAll(started);
        if (relation == ConcurrencyRelation.T) {
            unhindered.addAll(starts);
            return Stream.of(obligation(any(unhindered.stream()), own, allowed));
        }
        boolean readsHoldUpReads = relation == ConcurrencyRelation.A;
        boolean readsHoldUpWrites = relation != ConcurrencyRelation.S;
        return Stream.of(
                obligation(any(unhindered.stream()), own, allowed),
                "(forall q: Register. "
                        + obligation(startOf("sr", self), orStarts(own, self, readsHoldUpReads), allowed) + ")",
                "(forall q: Register. "
                        + obligation(startOf("sw", self), orStarts(own, self, readsHoldUpWrites), allowed) + ")");
    }

    /** A thread's own actions, and the other threads' starts of writes to the register q, or of reads too. */
    private String orStarts(String own, int self, boolean reads) {
        return any(Stream.concat(
                Stream.of(own),
                IntStream.range(0, threads.size())
                        .filter(other -> other != self)
                        .boxed()
                        .flatMap(other -> reads
                                ? Stream.of(startOf("sw", other), startOf("sr", other))
                                : Stream.of(startOf("sw", other)))));
    }

    private static String obligation(String enabled, String interfering, String allowed) {
        return "(" + can(enabled) + "\n         => <(" + allowed + " && !" + interfering + ")*\n           . ("
                + allowed + " && " + interfering + ")> X)";
    }

    private static String startOf(String kind, int process) {
        return kind.equals("sr") ? "sr_" + process + "(q)" : "(exists v: Value. sw_" + process + "(q, v))";
    }

    private static String on(String kind, int process) {
        return "(exists r: Register. " + kind + "_" + process + "(r))";
    }

    private static String with(String kind, int process) {
        return "(exists r: Register, v: Value. " + kind + "_" + process + "(r, v))";
    }

    private Stream<String> all(LocalAction... actions) {
        return threads.stream().flatMap(thread -> thread.having(actions));
    }

    private static String any(Stream<String> actions) {
        return "(" + actions.reduce((first, second) -> first + " || " + second).orElse("false") + ")";
    }

    private static String can(String action) {
        return "(<" + action + "> true)";
    }
}
