package justly.internal.checker;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import justly.api.Fault;
import justly.api.Outcome;
import justly.api.Property;
import justly.api.Status;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.ConcurrencyRelation;
import justly.internal.proof.CheckTarget;
import justly.internal.trace.Grace;
import justly.internal.trace.Replay;
import org.jspecify.annotations.Nullable;

/** Replays the traces of a result before it is handed out. One that a limit leaves no time for is dropped, and its verdict stays. */
record LastReplay(CheckTarget target, ConcurrencyRelation relation, Grace grace) {
    /**
     * A trace of reachability was replayed when it was found, with the search from its end. A fault was read off the end of
     * its trace on the same machine, so it keeps that in any case.
     *
     * @return whether every outcome has kept its trace
     */
    boolean vouchFor(Map<Property, Outcome> outcomes, @Nullable Fault fault) {
        boolean kept = true;
        for (Map.Entry<Property, Outcome> entry : outcomes.entrySet()) {
            Property property = entry.getKey();
            Outcome outcome = entry.getValue();
            if (outcome.trace() != null
                    && property != Property.REACHABILITY
                    && !endsInTime(replay -> replay.refute(property, outcome))) {
                Integer thread = outcome.status() == Status.VIOLATED ? outcome.thread() : null;
                entry.setValue(new Outcome(outcome.status(), thread, outcome.bound(), null));
                kept = false;
            }
        }
        if (fault != null) {
            endsInTime(replay -> replay.refute(fault));
        }
        return kept;
    }

    private boolean endsInTime(Function<Replay, Optional<String>> objection) {
        Replay replay = new Replay(
                target.memory().specification(target.program(), AutomatonForm.SOURCE), relation, grace.forOneTrace());
        try {
            replay.vouch(objection.apply(replay));
            return true;
        } catch (Grace.Expired late) {
            return false;
        }
    }
}
