package justly.internal.lang.analysis;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import justly.internal.lang.analysis.ExpressionChecker.Reach;
import justly.internal.lang.tree.Declaration;
import justly.internal.lang.tree.Definition;
import justly.internal.lang.tree.Name;
import justly.internal.source.Diagnostics;
import justly.internal.source.InputLimits;
import justly.internal.source.Span;
import org.jspecify.annotations.Nullable;

/** Settles the constants, with {@code N} as one of them: it is defined by {@code threads}, which may use the others. */
final class ConstantChecker {
    private static final int USUAL_THREADS = 3;

    private final AnalysisContext context;
    private final Diagnostics diagnostics;
    private final Map<String, String> overrides;
    private @Nullable Range declared;
    private int threads;

    ConstantChecker(AnalysisContext context, Map<String, String> overrides) {
        this.context = context;
        this.diagnostics = context.diagnostics();
        this.overrides = overrides;
    }

    static int defaultThreads(Range declared) {
        return Math.min(Math.max(USUAL_THREADS, declared.low()), declared.high());
    }

    /** The thread counts that the file allows, unless their declaration has an error. */
    Optional<Range> declared() {
        return Optional.ofNullable(declared);
    }

    int threads() {
        return threads;
    }

    void check(Map<String, Definition> constants, Declaration.@Nullable Threads declaration, OptionalInt requested) {
        Map<String, List<Name>> uses = new LinkedHashMap<>();
        uses.put(SymbolTable.THREAD_COUNT, declaration == null ? List.of() : declaration.mentions());
        for (Definition constant : constants.values()) {
            uses.put(constant.name().text(), constant.mentions());
        }
        addCalled(uses);
        Name count = new Name(SymbolTable.THREAD_COUNT, Span.FILE);
        context.scopes().define(new Symbol.Constant(count, Type.UNKNOWN, 0));
        for (String name : DeclarationOrder.order(uses, diagnostics, "is defined in terms of itself", "use a number")) {
            Definition constant = constants.get(name);
            if (constant != null) {
                define(constant);
            } else if (name.equals(SymbolTable.THREAD_COUNT)
                    && declaration != null
                    && chooseThreads(declaration, requested)) {
                context.scopes().define(new Symbol.Constant(count, Type.INTEGER, threads));
            }
        }
    }

    /** A constant needs all that the procedures which it leads to mention, but for their parameters. */
    private void addCalled(Map<String, List<Name>> uses) {
        Deque<List<Name>> open = new ArrayDeque<>(uses.values());
        Map<String, Declaration.Procedure> unseen = new HashMap<>();
        for (Declaration.Procedure procedure : context.routines().declarations()) {
            unseen.putIfAbsent(procedure.name().asCall().text(), procedure);
        }
        while (!open.isEmpty()) {
            for (Name mention : open.remove()) {
                Declaration.Procedure procedure = unseen.remove(mention.text());
                if (procedure != null) {
                    Set<String> parameters =
                            procedure.parameters().stream().map(Name::text).collect(Collectors.toSet());
                    List<Name> outer = procedure.mentions().stream()
                            .filter(name -> !parameters.contains(name.text()))
                            .toList();
                    uses.put(mention.text(), outer);
                    open.add(outer);
                }
            }
        }
    }

    private void define(Definition constant) {
        int before = diagnostics.count();
        Type type = context.expressions().type(constant.value(), Reach.CONSTANTS);
        if (diagnostics.count() > before) {
            return;
        }
        String typed = overrides.get(constant.name().text());
        OptionalInt value =
                typed == null ? context.evaluator().evaluate(constant.value()) : override(constant.name(), type, typed);
        if (value.isPresent()) {
            context.scopes().define(new Symbol.Constant(constant.name(), type, value.getAsInt()));
        }
    }

    private OptionalInt override(Name name, Type type, String typed) {
        String text = typed.strip().replace('−', '-').toLowerCase(Locale.ROOT);
        if (type != Type.INTEGER && (text.equals("true") || text.equals("false"))) {
            return OptionalInt.of(text.equals("true") ? 1 : 0);
        }
        if (type != Type.BOOL && text.matches("[-+]?([0-9]{1,18}|0x0*[0-9a-f]{1,15})")) {
            // As in the language, a leading zero does not make a number octal.
            long value = text.contains("x") ? Long.decode(text) : Long.parseLong(text);
            if (value == (int) value) {
                return OptionalInt.of((int) value);
            }
        }
        diagnostics.report(
                name.span(),
                "`-D " + name.text() + "=" + typed + "` does not give " + type.describe(),
                type == Type.BOOL ? "give `true` or `false`" : "give a whole number that fits in 32 bits");
        return OptionalInt.empty();
    }

    private boolean chooseThreads(Declaration.Threads declaration, OptionalInt requested) {
        OptionalInt low = context.integer(declaration.low());
        if (low.isEmpty()) {
            return false;
        }
        OptionalInt high =
                declaration.high() == null ? OptionalInt.of(InputLimits.THREADS) : context.integer(declaration.high());
        if (high.isEmpty()) {
            return false;
        }
        Range range = new Range(low.getAsInt(), high.getAsInt());
        if (Math.max(range.low(), range.high()) > InputLimits.THREADS) {
            diagnostics.report(
                    declaration.span(), "this is more than the limit of " + InputLimits.THREADS + " threads");
            return false;
        }
        if (range.low() < 1 || range.size() < 1) {
            diagnostics.report(
                    declaration.span(),
                    range.low() < 1 ? "there must be at least 1 thread" : "the range " + range + " is empty");
            return false;
        }
        declared = range;
        threads = requested.orElse(defaultThreads(range));
        if (threads > InputLimits.THREADS) {
            diagnostics.report(
                    declaration.span(),
                    threads + " threads are more than the limit of " + InputLimits.THREADS + " threads");
        } else if (!range.contains(threads)) {
            String allowed = range.size() == 1
                    ? "exactly " + range.low()
                    : range.low() + (declaration.high() == null ? " or more" : " to " + range.high());
            diagnostics.report(
                    declaration.span(),
                    "this algorithm is for " + allowed + " threads, not " + threads,
                    "leave out `--threads`, or change this declaration");
        }
        return range.contains(threads);
    }
}
