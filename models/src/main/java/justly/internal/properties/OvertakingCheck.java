package justly.internal.properties;

import java.util.List;
import justly.api.Outcome;
import justly.api.Property;
import justly.api.Status;
import justly.internal.proof.Knowledge;

/** Bounded bypass and first-come-first-served. They need scopes that tell where the doorway ends. */
final class OvertakingCheck {
    private OvertakingCheck() {}

    static boolean isOpen(Knowledge known) {
        return known.isOpen(Property.BOUNDED_BYPASS) || known.isOpen(Property.FCFS);
    }

    /** @param proves whether the scope is the whole, so that what is not violated there holds */
    static void search(Knowledge known, SearchScope scope, boolean proves) {
        for (Property property : List.of(Property.BOUNDED_BYPASS, Property.FCFS)) {
            if (known.isOpen(property)) {
                Outcome outcome = property == Property.FCFS ? scope.fcfs() : scope.bypass(proves);
                if (proves || outcome.status() == Status.VIOLATED) {
                    known.findings().settle(property, outcome, scope.method().id());
                }
            }
        }
    }
}
