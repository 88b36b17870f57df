package justly.internal.lang.analysis;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import justly.internal.lang.tree.Declaration;
import justly.internal.lang.tree.Name;
import justly.internal.source.Diagnostics;
import justly.internal.source.InputLimits;
import justly.internal.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * Has the body, the servers and the procedures checked, each once. A parameter takes its type from the calls, so a
 * {@code proc} comes after its callers. A {@code func} is checked at its first call, which needs the type of its result.
 */
final class RoutineChecker {
    /** What is known so far about a procedure. */
    static final class Signature {
        final Symbol.Procedure symbol;
        final Type[] parameters;
        Type result = Type.UNKNOWN;
        boolean returns;
        private boolean begun;

        private Signature(Declaration.Procedure procedure) {
            symbol = new Symbol.Procedure(procedure);
            parameters = new Type[procedure.parameters().size()];
            Arrays.fill(parameters, Type.UNKNOWN);
        }

        boolean hasResult() {
            return symbol.declaration().hasResult();
        }
    }

    private final AnalysisContext context;
    private final List<Declaration.Procedure> declarations;
    private final Map<String, Signature> procedures = new LinkedHashMap<>();
    private final Set<String> withoutEffect = new HashSet<>();
    private @Nullable List<String> callersFirst;
    private int openProcedures;
    private int depth;
    private boolean hasCritical;

    RoutineChecker(AnalysisContext context, List<Declaration.Procedure> declarations) {
        this.context = context;
        this.declarations = declarations;
        for (Declaration.Procedure procedure : declarations) {
            procedures.putIfAbsent(procedure.name().text(), new Signature(procedure));
        }
    }

    @Nullable
    Signature find(Name name) {
        return procedures.get(name.text());
    }

    List<Declaration.Procedure> declarations() {
        return declarations;
    }

    Set<String> names() {
        return procedures.keySet();
    }

    /** Whether {@code critical} stands in the body, or in a procedure that the body's calls lead to. */
    boolean hasCritical() {
        return hasCritical;
    }

    /** Counts the statements and expressions that the checker is inside. */
    void descend(int levels) {
        depth += levels;
    }

    KeyStatements check(Declaration.Body body, List<Declaration.Server> servers) {
        List<String> order = callersFirst();
        EffectChecker effects = context.effects();
        EffectChecker.Trail thread = effects.begin(null);
        new StatementChecker(context, null).routine(body.body());
        effects.end();
        Set<String> called = new HashSet<>();
        noteCalled(body.calls(), called);
        for (Declaration.Server server : servers) {
            effects.begin(null);
            effects.enter(RestrictedRegion.SERVER);
            new StatementChecker(context, null).routine(server.body());
            effects.end();
            noteCalled(server.calls(), called);
        }
        // The parameters of a procedure that nothing calls have no types, so its calls must not be a function's first.
        for (String name : order) {
            Signature signature = Objects.requireNonNull(procedures.get(name));
            if (called.contains(name)) {
                noteCalled(signature.symbol.declaration().calls(), called);
                check(signature);
            }
        }
        for (String name : order) {
            check(Objects.requireNonNull(procedures.get(name)));
        }
        KeyStatements keyStatements = effects.finish(order);
        hasCritical = thread.has(Effect.CRITICAL);
        return keyStatements;
    }

    /** The type of a function's result, after a call has given types to its parameters. */
    Type result(Signature function, Span call) {
        if (!function.begun && depth > InputLimits.NESTING_ALONG_CALLS) {
            throw tooDeepInAll(call, context.diagnostics());
        }
        if (!function.begun && openProcedures > InputLimits.NESTING) {
            throw context.diagnostics()
                    .fatal(
                            call,
                            "with the calls that lead here, the nesting is deeper than the limit of "
                                    + InputLimits.NESTING,
                            "call fewer functions from within each other");
        }
        check(function);
        return function.result;
    }

    static RuntimeException tooDeepInAll(Span call, Diagnostics diagnostics) {
        return diagnostics.fatal(
                call,
                "with the calls that lead here, blocks and expressions nest deeper than the limit of "
                        + InputLimits.show(InputLimits.NESTING_ALONG_CALLS),
                "call fewer functions from within each other, or nest less around the calls");
    }

    /** Has all that a constant's call leads to checked, and reports the call if any of that has an {@link Effect}. */
    void requireNoEffect(Name call) {
        // Recursion must be ruled out before anything is run.
        callersFirst();
        Set<String> seen = new HashSet<>(Set.of(call.text()));
        Deque<Name> open = new ArrayDeque<>(List.of(call));
        while (!open.isEmpty()) {
            Signature signature = find(open.remove());
            if (signature != null
                    && !withoutEffect.contains(
                            signature.symbol.declaration().name().text())) {
                Declaration.Procedure procedure = signature.symbol.declaration();
                check(signature);
                if (context.effects().reportInConstant(call, procedure.name())) {
                    return;
                }
                procedure.calls().stream().filter(next -> seen.add(next.text())).forEach(open::add);
            }
        }
        withoutEffect.addAll(seen);
    }

    private List<String> callersFirst() {
        if (callersFirst == null) {
            callersFirst = orderByCalls();
        }
        return callersFirst;
    }

    private List<String> orderByCalls() {
        Map<String, List<Name>> calls = new LinkedHashMap<>();
        for (Declaration.Procedure procedure : declarations) {
            if (calls.putIfAbsent(procedure.name().text(), procedure.calls()) != null) {
                context.scopes()
                        .duplicate(
                                procedure.name(),
                                Objects.requireNonNull(find(procedure.name()))
                                        .symbol
                                        .declaration()
                                        .name());
            }
        }
        List<String> order = DeclarationOrder.order(
                calls, context.diagnostics(), "calls itself", "there is no recursion; use a loop or `goto`");
        Collections.reverse(order);
        return order;
    }

    private static void noteCalled(List<Name> calls, Set<String> called) {
        for (Name call : calls) {
            called.add(call.text());
        }
    }

    private void check(Signature signature) {
        if (signature.begun) {
            return;
        }
        signature.begun = true;
        Declaration.Procedure procedure = signature.symbol.declaration();
        List<Map<String, Symbol.Value>> callersScopes = context.scopes().suspend();
        context.effects().begin(procedure.name());
        openProcedures++;
        new StatementChecker(context, signature).routine(procedure.body());
        openProcedures--;
        context.effects().end();
        context.scopes().resume(callersScopes);
        if (!signature.returns && !context.scopes().mayHaveLost("return")) {
            // Every call ends in a fault, so any type would do.
            signature.result = Type.INTEGER;
        }
    }
}
