package justly.internal.proof;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import justly.api.Outcome;
import justly.api.Property;
import justly.api.Status;
import justly.internal.automaton.ConcurrencyRelation;
import org.jspecify.annotations.Nullable;

/**
 * The outcomes of the properties other than exclusion, under each concurrency relation, with the methods that showed
 * them. A cycle that is just under one relation is just under every looser one, and a deadlock starves some thread.
 */
public final class Findings {
    record Key(Property property, ConcurrencyRelation relation) {}

    /** @param method null for a violation, which its trace shows */
    private record Entry(Outcome outcome, @Nullable String method) {}

    private static final Entry UNKNOWN = new Entry(Outcome.of(Status.UNKNOWN), null);

    private final Map<Key, Entry> entries = new HashMap<>();

    /** Whether a property is one of just runs, so that the relation matters. */
    private static boolean isLiveness(Property property) {
        return property == Property.DEADLOCK_FREEDOM || property == Property.STARVATION_FREEDOM;
    }

    public Outcome outcome(Property property, ConcurrencyRelation relation) {
        return entry(property, relation).outcome();
    }

    /** The name of the method by which a property holds; null if it is not known to. */
    public @Nullable String method(Property property, ConcurrencyRelation relation) {
        return entry(property, relation).method();
    }

    /** Notes that a property holds under a relation, and so under every stricter one. The first proof stays. */
    public void prove(Property property, ConcurrencyRelation relation, String method) {
        for (ConcurrencyRelation stricter : ConcurrencyRelation.values()) {
            if (stricter.implies(relation)) {
                if (outcome(property, stricter).status() == Status.VIOLATED) {
                    throw new IllegalStateException(method + " has proved " + property.id() + ", which is violated");
                }
                entries.putIfAbsent(new Key(property, stricter), new Entry(Outcome.of(Status.HOLDS), method));
            }
        }
    }

    /** Notes a violation under just this relation, in place of any other. */
    public void refute(Property property, ConcurrencyRelation relation, Outcome violation) {
        entries.put(new Key(property, relation), new Entry(violation, null));
    }

    /** Notes the outcome of a property to which the relation makes no difference. */
    public void settle(Property property, Outcome outcome, String method) {
        for (ConcurrencyRelation relation : ConcurrencyRelation.values()) {
            entries.put(
                    new Key(property, relation), new Entry(outcome, outcome.status() == Status.HOLDS ? method : null));
        }
    }

    boolean hasProof() {
        return entries.values().stream().anyMatch(entry -> entry.method() != null);
    }

    /** Takes over the liveness of a memory that covers this one. A just cycle here would have been one there. */
    void inherit(Findings weaker) {
        toInherit(weaker).forEach(key -> entries.put(key, weaker.entry(key.property(), key.relation())));
    }

    List<Key> toInherit(Findings weaker) {
        return weaker.entries.keySet().stream()
                .filter(key -> isLiveness(key.property())
                        && weaker.method(key.property(), key.relation()) != null
                        && !entries.containsKey(key))
                .toList();
    }

    private Entry entry(Property property, ConcurrencyRelation relation) {
        Entry deadlock = entries.getOrDefault(new Key(Property.DEADLOCK_FREEDOM, relation), UNKNOWN);
        return property == Property.STARVATION_FREEDOM && deadlock.outcome().status() == Status.VIOLATED
                ? deadlock
                : entries.getOrDefault(new Key(property, relation), UNKNOWN);
    }
}
