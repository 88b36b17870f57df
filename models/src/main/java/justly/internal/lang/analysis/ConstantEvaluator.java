package justly.internal.lang.analysis;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.OptionalInt;
import justly.internal.lang.tree.Expression;
import justly.internal.lang.tree.Operator;
import justly.internal.source.Diagnostics;
import justly.internal.source.InputLimits;
import justly.internal.source.Span;
import org.jspecify.annotations.Nullable;

/** Computes constant expressions whose types have been checked. */
final class ConstantEvaluator {
    /** Ends an evaluation whose error has been reported. */
    static final class NoValue extends Exception {
        private static final long serialVersionUID = 1;
    }

    private final Bindings bindings;
    private final Diagnostics diagnostics;
    private final IdentityHashMap<Symbol, Integer> indices = new IdentityHashMap<>();
    private long operations;

    /** The blocks and expressions that the evaluation is inside. */
    private int depth;

    /** The innermost call that is under way. */
    private @Nullable ConstantCall running;

    ConstantEvaluator(Bindings bindings, Diagnostics diagnostics) {
        this.bindings = bindings;
        this.diagnostics = diagnostics;
    }

    /** Sets an index that a register's initial value may use. */
    void set(Symbol index, int value) {
        if (running == null) {
            indices.put(index, value);
        } else {
            running.set(index, value);
        }
    }

    /** The value, or nothing if an error has been reported, here or for a constant that it needs. */
    OptionalInt evaluate(Expression expression) {
        try {
            return OptionalInt.of(value(expression));
        } catch (NoValue e) {
            depth = 0;
            running = null;
            return OptionalInt.empty();
        }
    }

    int value(Expression expression) throws NoValue {
        count(1, expression.span());
        depth++;
        int value = compute(expression);
        depth--;
        return value;
    }

    void descend(int levels) {
        depth += levels;
    }

    /** Reports what has gone wrong in a call. */
    NoValue failure(Span span, String cause) {
        diagnostics.report(span, cause, "a constant leads here, so the file cannot be compiled");
        return new NoValue();
    }

    void count(int more, Span span) {
        operations += more;
        if (operations > InputLimits.OPERATIONS_BETWEEN_STEPS) {
            throw diagnostics.fatal(
                    span,
                    "the constants and initial values take more than the limit of "
                            + InputLimits.show(InputLimits.OPERATIONS_BETWEEN_STEPS) + " operations",
                    null);
        }
    }

    private int compute(Expression expression) throws NoValue {
        if (expression instanceof Expression.Literal literal) {
            return literal.value();
        } else if (expression instanceof Expression.Reference reference) {
            Symbol symbol = bindings.find(reference.name());
            return running != null && symbol instanceof Symbol.Variable ? running.read(reference) : value(symbol);
        } else if (expression instanceof Expression.Group group) {
            return value(group.inner());
        } else if (expression instanceof Expression.Not not) {
            return 1 - value(not.operand());
        } else if (expression instanceof Expression.Negation negation) {
            return apply(Operator.MINUS, 0, value(negation.operand()), negation.span());
        } else if (expression instanceof Expression.Chain chain) {
            int value = value(chain.first());
            for (Expression.Link link : chain.links()) {
                value = apply(value, link);
            }
            return value;
        } else if (expression instanceof Expression.Conditional conditional) {
            for (Expression.Case option : conditional.cases()) {
                if (value(option.condition()) != 0) {
                    return value(option.value());
                }
            }
            return value(conditional.otherwise());
        } else if (expression instanceof Expression.Quantified quantified) {
            return value(quantified);
        } else if (expression instanceof Expression.Complement complement) {
            return ~value(complement.operand());
        } else if (expression instanceof Expression.Extremum extremum) {
            return value(extremum);
        } else if (expression instanceof Expression.TupleComparison comparison) {
            int order = Arrays.compare(
                    values(comparison.left().parts()), values(comparison.right().parts()));
            return apply(comparison.operator(), order, 0, comparison.span());
        }
        Expression.Call call = (Expression.Call) expression;
        Symbol function = bindings.find(call.name());
        if (function == null) {
            throw new NoValue();
        }
        if (function instanceof Symbol.Procedure procedure) {
            return call(call, procedure);
        }
        boolean max = function == Symbol.Function.MAX;
        int value = max ? Integer.MIN_VALUE : Integer.MAX_VALUE;
        for (Expression argument : call.arguments()) {
            value = apply(max ? Operator.MAX : Operator.MIN, value, value(argument), call.span());
        }
        return value;
    }

    private int call(Expression.Call call, Symbol.Procedure procedure) throws NoValue {
        // An earlier error may lie in the procedure, whose names then need not have meanings.
        if (diagnostics.count() > 0) {
            throw new NoValue();
        }
        if (depth > InputLimits.NESTING_ALONG_CALLS) {
            throw RoutineChecker.tooDeepInAll(call.span(), diagnostics);
        }
        int[] arguments = values(call.arguments());
        ConstantCall caller = running;
        running = new ConstantCall(this, bindings);
        int result = running.run(procedure.declaration(), arguments);
        running = caller;
        return result;
    }

    private int value(@Nullable Symbol symbol) throws NoValue {
        if (symbol instanceof Symbol.Constant constant && constant.type() != Type.UNKNOWN) {
            return constant.value();
        }
        Integer index = indices.get(symbol);
        if (index == null) {
            throw new NoValue();
        }
        return index;
    }

    private int value(Expression.Quantified quantified) throws NoValue {
        Expression.Iteration iteration = quantified.iteration();
        int undecided = quantified.universal() ? 1 : 0;
        int step = iteration.downward() ? -1 : 1;
        long from = value(iteration.from());
        long to = value(iteration.to());
        for (long index = from; (to - index) * step >= 0; index += step) {
            set(bindings.of(iteration.counter()), (int) index);
            if ((iteration.filter() == null || value(iteration.filter()) != 0)
                    && value(quantified.body()) != undecided) {
                return 1 - undecided;
            }
        }
        return undecided;
    }

    private int value(Expression.Extremum extremum) throws NoValue {
        Expression.Iteration iteration = extremum.iteration();
        int step = iteration.downward() ? -1 : 1;
        long from = value(iteration.from());
        long to = value(iteration.to());
        Integer best = null;
        for (long index = from; (to - index) * step >= 0; index += step) {
            set(bindings.of(iteration.counter()), (int) index);
            if (iteration.filter() == null || value(iteration.filter()) != 0) {
                int value = value(extremum.body());
                best = best == null ? value : apply(extremum.operator(), best, value, extremum.span());
            }
        }
        if (best == null) {
            diagnostics.report(extremum.span(), extremum.fault(), "give it a range with an index in it");
            throw new NoValue();
        }
        return best;
    }

    private int[] values(List<Expression> parts) throws NoValue {
        int[] values = new int[parts.size()];
        for (int k = 0; k < values.length; k++) {
            values[k] = value(parts.get(k));
        }
        return values;
    }

    private int apply(int left, Expression.Link link) throws NoValue {
        if (link.operator() == (left == 0 ? Operator.AND : Operator.OR)) {
            return left;
        }
        // Only `in` has several operands, and it holds if it does for any of them.
        int result = 0;
        for (Expression operand : link.operands()) {
            result |= apply(link.operator(), left, value(operand), link.span());
        }
        return result;
    }

    private int apply(Operator operator, int a, int b, Span span) throws NoValue {
        long result = operator.apply(a, b);
        if (result != (int) result) {
            diagnostics.report(span, operator.fault(a, b));
            throw new NoValue();
        }
        return (int) result;
    }
}
