package justly.internal.supports;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import justly.internal.automaton.ConcurrencyRelation;
import justly.internal.automaton.Instruction;

/**
 * Rule 2, which is justness: a thread stays for ever only where it may rest, or before an operation with which others
 * interfere infinitely often. An operation that has started must finish, so those others are edges of the support. The
 * held thread has no edge, and so cannot be its own excuse.
 */
final class HeldThreads {
    /** The operations that a relation cannot tell apart. The value of a write plays no part. */
    private record Start(int register, boolean reads, boolean spins) {
        Instruction.Access operation() {
            return reads ? new Instruction.Read(register) : new Instruction.Write(register, 0);
        }

        SupportRule wayOut() {
            if (!reads) {
                return SupportRule.HELD_BY_WRITE;
            }
            return spins ? SupportRule.HELD_BY_SPINNING_READ : SupportRule.HELD_BY_READ;
        }
    }

    private final ClauseBuffer formula;
    private final ConcurrencyRelation relation;
    private final Set<SupportRule> rules;

    /** For each start, a literal of each thread that makes it. */
    private final Map<Start, IntList> starters = new HashMap<>();

    private final Map<Start, Integer> started = new HashMap<>();

    HeldThreads(ClauseBuffer formula, ConcurrencyRelation relation, Set<SupportRule> rules) {
        this.formula = formula;
        this.relation = relation;
        this.rules = rules;
    }

    boolean mayStay(NodeSteps steps) {
        return switch (steps.role()) {
            case IDLE -> rules.contains(SupportRule.IDLE_RESTS);
            case ASLEEP -> rules.contains(SupportRule.SLEEPER_RESTS);
            case READING, WRITING ->
                relation != ConcurrencyRelation.T || !rules.contains(SupportRule.HELD_NEEDS_INTERFERENCE);
            case ENTERING, OTHER -> false;
        };
    }

    /** Notes what a thread starts. This comes first, for all threads. */
    void collect(ThreadSupport thread) {
        SupportGraph graph = thread.graph();
        Map<Start, IntList> edges = new LinkedHashMap<>();
        for (int node = 0; node < graph.size(); node++) {
            Instruction.Access operation = graph.steps(node).operation();
            if (operation != null) {
                boolean reads = graph.steps(node).role() == NodeSteps.Role.READING;
                Start start = new Start(operation.register(), reads, reads && graph.spins(node));
                if (relation.interferes(operation, start.spins(), new Instruction.Write(start.register(), 0))
                        || relation.interferes(operation, start.spins(), new Instruction.Read(start.register()))) {
                    IntList literals = edges.computeIfAbsent(start, key -> new IntArrayList());
                    graph.leaving(node).forEach(edge -> literals.add(thread.edge(edge)));
                }
            }
        }
        edges.forEach((start, literals) ->
                starters.computeIfAbsent(start, key -> new IntArrayList()).add(formula.needing(literals)));
    }

    void needInterference(ThreadSupport thread) {
        for (int node = 0; node < thread.graph().size(); node++) {
            Instruction.Access waiting = thread.graph().steps(node).operation();
            if (waiting != null && thread.stays(node) != ClauseBuffer.FALSE) {
                formula.add(
                        -thread.stays(node),
                        excuse(new Start(waiting.register(), false, false), waiting),
                        excuse(new Start(waiting.register(), true, false), waiting),
                        excuse(new Start(waiting.register(), true, true), waiting));
            }
        }
    }

    private int excuse(Start start, Instruction.Access waiting) {
        if (!relation.interferes(start.operation(), start.spins(), waiting) || !rules.contains(start.wayOut())) {
            return ClauseBuffer.FALSE;
        }
        return started.computeIfAbsent(start, key -> formula.needing(starters.getOrDefault(key, IntList.of())));
    }
}
