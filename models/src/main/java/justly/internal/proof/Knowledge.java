package justly.internal.proof;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import justly.api.Coverage;
import justly.api.Fault;
import justly.api.MemoryModel;
import justly.api.Outcome;
import justly.api.Property;
import justly.api.Status;
import justly.engine.search.SpaceSize;
import justly.internal.automaton.ConcurrencyRelation;
import justly.internal.memory.Enclosure;
import org.jspecify.annotations.Nullable;

/**
 * What is known so far of a program on one memory, for each property, and by which method. A thread that meets a fault
 * just stops, so no other property is said to hold before a {@link SafetyProof} has ruled faults out.
 */
public final class Knowledge {
    private final CheckTarget target;
    private final List<Property> asked;
    private final List<ConcurrencyRelation> relations;
    private final List<Knowledge> weaker;
    private final SizeEstimate sizes;
    private final Findings findings = new Findings();
    private SpaceSize explored = new SpaceSize(0, 0);
    private @Nullable Outcome collision;
    private @Nullable Fault fault;
    private @Nullable SafetyProof withoutSearch;
    private @Nullable SafetyProof bySearch;
    private @Nullable String gap;
    private Coverage.@Nullable History history;
    private int cleanHistory;

    /** @param others what is known on other memories. Only that of those which cover this one is ever used. */
    public Knowledge(CheckTarget target, List<MemoryModel> models, List<Property> asked, List<Knowledge> others) {
        this.target = target;
        this.asked = asked;
        this.relations = models.stream()
                .map(ConcurrencyRelation::of)
                .sorted(Comparator.reverseOrder())
                .toList();
        this.weaker = others.stream()
                .filter(other -> target.memory().isCoveredBy(other.target.memory()))
                .toList();
        this.sizes = new SizeEstimate(target.program().threads());
    }

    public CheckTarget target() {
        return target;
    }

    /** The relations of the models that were asked for, the loosest first. */
    public List<ConcurrencyRelation> relations() {
        return relations;
    }

    public SizeEstimate sizes() {
        return sizes;
    }

    /** Where a prover notes what it shows of the properties other than exclusion. */
    public Findings findings() {
        return findings;
    }

    public boolean isAsked(Property property) {
        return asked.contains(property);
    }

    /** Whether a property other than exclusion was asked, and is not decided under some relation. */
    public boolean isOpen(Property property) {
        if (isAsked(property)) {
            for (ConcurrencyRelation relation : relations) {
                if (isOpen(property, relation)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether such a property is not decided under a relation, or its violation still lacks the trace that is wanted. */
    public boolean isOpen(Property property, ConcurrencyRelation relation) {
        Outcome outcome = findings.outcome(property, relation);
        return outcome.status() == Status.UNKNOWN || lacksTrace(outcome);
    }

    /** Whether deadlock freedom, starvation freedom or completion is open. */
    public boolean isLivenessOpen() {
        return Findings.LIVENESS.stream().anyMatch(this::isOpen);
    }

    /** Whether a search could still add something. A small space tells more than a proof, such as {@code together}. */
    public boolean hasOpenQuestion() {
        if (isSettled()) {
            return false;
        }
        for (Property property : asked) {
            if (property == Property.MUTUAL_EXCLUSION ? !restsOnProof() : isOpen(property)) {
                return true;
            }
        }
        return findings.hasProof() && safety() == null;
    }

    /** Whether a bad state has been found that makes all further work needless. */
    public boolean isSettled() {
        return isAsked(Property.MUTUAL_EXCLUSION) ? collision != null && !lacksTrace(collision) : fault != null;
    }

    /** Whether nothing has been found that makes the other properties be skipped. */
    public boolean isSound() {
        return collision == null && fault == null;
    }

    /** Whether safety has been proved without a search of the whole, and such a search is worth avoiding. */
    public boolean restsOnProof() {
        return withoutSearch != null && sizes.isLarge();
    }

    /** Whether the whole has been searched. */
    public boolean isCovered() {
        return bySearch != null;
    }

    /** The proof that tells the most; null if there is none. */
    public @Nullable SafetyProof safety() {
        return bySearch != null ? bySearch : withoutSearch;
    }

    /** A proof without a search, on a memory that covers this one. If an {@code assume} can fail there, it may not here. */
    public Optional<SafetyProof> safetyToInherit() {
        return weaker.stream()
                .flatMap(other -> Stream.ofNullable(other.withoutSearch))
                .filter(proof -> proof.coverage().assumed().isEmpty())
                .findFirst();
    }

    /** Whether {@link #inheritLiveness} would add something. */
    public boolean hasLivenessToInherit() {
        return weaker.stream().anyMatch(other -> findings.canInherit(other.findings));
    }

    /** Takes over the liveness that has been proved on the memories that cover this one. */
    public void inheritLiveness() {
        weaker.forEach(other -> findings.inherit(other.findings));
    }

    /** Notes a proof that needed no search of the whole. */
    public void proveSafety(SafetyProof proof) {
        withoutSearch = proof;
        explored = proof.size();
    }

    /** Notes that the whole has been searched. */
    public void cover(SafetyProof proof) {
        bySearch = proof;
        explored = proof.size();
    }

    /**
     * Notes the size of the inner machine that is being searched.
     *
     * @param exact whether all that is known to hold does so for every size
     */
    public void noteHistory(int size, boolean exact) {
        history = new Coverage.History(size, exact);
    }

    /** Notes that the inner machine of a size violates nothing that is still open. */
    public void noteCleanHistory(int size) {
        cleanHistory = size;
    }

    /** What to add to the reason why the work stopped, if a smaller question would be answered; or "". */
    public String advice() {
        return cleanHistory == 0 ? "" : "; the rest holds within a history of " + cleanHistory + ", which is no proof";
    }

    public void noteCollision(Outcome violation) {
        collision = violation;
    }

    public void noteFault(Fault found) {
        fault = found;
    }

    /** Notes the size of a search that has proved nothing. That of a proof is the one to report. */
    public void noteSize(SpaceSize size) {
        explored = safety() == null ? size : explored;
    }

    /** Notes how far a search of the whole got before it was stopped. */
    public void noteStoppedAt(long states) {
        if (bySearch == null) {
            explored = new SpaceSize(
                    (withoutSearch == null ? 0 : withoutSearch.size().states()) + states, 0);
        }
    }

    /** Notes why the method that was asked for leaves something unknown, although no limit has stopped it. */
    public void noteGap(String reason) {
        gap = reason;
    }

    public @Nullable String gap() {
        return gap;
    }

    /** The size to report. */
    public SpaceSize explored() {
        return explored;
    }

    /** A reachable fault; null if none has been found, or if exclusion fails. */
    public @Nullable Fault fault() {
        return collision == null ? fault : null;
    }

    public Outcome outcome(Property property, ConcurrencyRelation relation) {
        if (property == Property.MUTUAL_EXCLUSION) {
            return collision != null ? collision : Outcome.of(safety() == null ? Status.UNKNOWN : Status.HOLDS);
        }
        if (!isSound()) {
            return Outcome.of(Status.SKIPPED);
        }
        Outcome outcome = findings.outcome(property, relation);
        return outcome.status() == Status.HOLDS && safety() == null ? Outcome.of(Status.UNKNOWN) : outcome;
    }

    /** What the outcomes under a relation rest on, with the method of each that holds. */
    public Coverage coverage(ConcurrencyRelation relation) {
        Coverage coverage = coverageOfProofs(relation);
        return target.memory()
                .enclosure()
                .map(enclosure -> coverage.withHistory(history(enclosure, relation)))
                .orElse(coverage);
    }

    /** A violation is one for every size, so a result that has nothing else is exact. */
    private Coverage.History history(Enclosure enclosure, ConcurrencyRelation relation) {
        boolean onlyViolations = asked.stream()
                .map(property -> outcome(property, relation).status())
                .allMatch(status -> status == Status.VIOLATED || status == Status.SKIPPED);
        return new Coverage.History(
                history == null ? Enclosure.firstSize(enclosure, target.program()) : history.size(),
                onlyViolations || (history != null && history.exact()));
    }

    private Coverage coverageOfProofs(ConcurrencyRelation relation) {
        SafetyProof proof = safety();
        if (proof == null) {
            return Coverage.NONE;
        }
        Map<Property, String> methods = new EnumMap<>(Property.class);
        for (Property property : asked) {
            if (outcome(property, relation).status() == Status.HOLDS) {
                methods.put(property, Objects.requireNonNullElse(findings.method(property, relation), proof.method()));
            }
        }
        return methods.isEmpty()
                ? proof.coverage().withMethod(null)
                : proof.coverage().withMethods(methods);
    }

    /** Whether an outcome is a violation whose trace is wanted, and has not been found yet. */
    public boolean lacksTrace(Outcome outcome) {
        return target.traces() && outcome.status() == Status.VIOLATED && outcome.trace() == null;
    }
}
