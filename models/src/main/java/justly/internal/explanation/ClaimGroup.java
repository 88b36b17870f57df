package justly.internal.explanation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import justly.api.MemoryModel;
import justly.api.Register;
import justly.api.RegisterKind;
import justly.api.Result;
import justly.api.Step;
import justly.api.Trace;
import justly.internal.trace.Grace;

/**
 * One way in which an algorithm fails, with the models that fail in that way.
 *
 * @param claim the claim of the most demanding of the models, whose run stands for all of them
 */
public record ClaimGroup(Claim claim, List<MemoryModel> models) {
    /** Each model's runs are, roughly, runs of those after it. Any other model comes last. */
    private static final List<MemoryModel> STRICTEST_FIRST = List.of(
            MemoryModel.ATOMIC_T,
            MemoryModel.REGULAR,
            MemoryModel.SAFE,
            MemoryModel.ATOMIC_S,
            MemoryModel.ATOMIC_I_SPIN,
            MemoryModel.ATOMIC_A_SPIN,
            MemoryModel.ATOMIC_I,
            MemoryModel.ATOMIC_A);

    /** Groups the claims of one algorithm's results, by property and then in the order of the models. */
    public static List<ClaimGroup> of(List<Result> results, Function<Result, List<Claim>> claims) {
        List<Claim> open = new ArrayList<>();
        results.forEach(result -> open.addAll(claims.apply(result)));
        open.sort(Comparator.comparingInt(claim -> rank(claim.result().model())));
        List<MemoryModel> asked = results.stream().map(Result::model).toList();
        List<ClaimGroup> groups = new ArrayList<>();
        while (!open.isEmpty()) {
            Claim first = open.remove(0);
            Set<MemoryModel> models = EnumSet.of(first.result().model());
            for (Iterator<Claim> others = open.iterator(); others.hasNext(); ) {
                Claim other = others.next();
                if (standsFor(first, other)) {
                    models.add(other.result().model());
                    others.remove();
                }
            }
            groups.add(new ClaimGroup(
                    first, asked.stream().filter(models::contains).toList()));
        }
        groups.sort(Comparator.comparing(
                        (ClaimGroup group) -> group.claim.property(), Comparator.nullsFirst(Comparator.naturalOrder()))
                .thenComparingInt(group -> asked.indexOf(group.models.get(0))));
        return groups;
    }

    private static int rank(MemoryModel model) {
        return STRICTEST_FIRST.contains(model) ? STRICTEST_FIRST.indexOf(model) : STRICTEST_FIRST.size();
    }

    private static boolean standsFor(Claim claim, Claim other) {
        MemoryModel model = other.result().model();
        if (!claim.headline().equals(other.headline())) {
            return false;
        }
        Trace trace = claim.trace();
        try {
            return claim.isShownBy(new Trace(weakened(trace.prefix(), model), weakened(trace.loop(), model)), other);
        } catch (Grace.Expired late) {
            return false;
        }
    }

    /** The steps without the order actions that the model's registers lack. */
    private static List<Step> weakened(List<Step> steps, MemoryModel model) {
        return steps.stream()
                .filter(step -> {
                    Register register = step.register();
                    RegisterKind kind =
                            register == null || register.fixedKind() == null ? model.kind() : register.fixedKind();
                    return switch (step.action()) {
                        case OR -> kind == RegisterKind.ATOMIC;
                        case OW -> kind != RegisterKind.SAFE;
                        default -> true;
                    };
                })
                .toList();
    }

    /** Such as "Deadlock freedom is violated under safe and regular". */
    public String headline() {
        return claim.headline() + " under "
                + Phrases.list(models.stream().map(MemoryModel::id).toList());
    }
}
