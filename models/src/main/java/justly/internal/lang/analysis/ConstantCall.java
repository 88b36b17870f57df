package justly.internal.lang.analysis;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import justly.internal.lang.analysis.ConstantEvaluator.NoValue;
import justly.internal.lang.tree.Declaration;
import justly.internal.lang.tree.Definition;
import justly.internal.lang.tree.Expression;
import justly.internal.lang.tree.Name;
import justly.internal.lang.tree.Statement;
import justly.internal.source.InputLimits;
import justly.internal.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * One call of a procedure on behalf of a constant, with its variables. The procedure has been checked, and has no
 * {@link Effect}. What would be a fault in a thread is an error here.
 */
final class ConstantCall {
    /** How a statement ends. */
    private enum Flow {
        ON,
        BREAK,
        CONTINUE,
        GOTO,
        RETURN
    }

    private final ConstantEvaluator evaluator;
    private final Bindings bindings;
    private final IdentityHashMap<Symbol, int[]> variables = new IdentityHashMap<>();
    private @Nullable Symbol label;
    private int result;

    ConstantCall(ConstantEvaluator evaluator, Bindings bindings) {
        this.evaluator = evaluator;
        this.bindings = bindings;
    }

    int run(Declaration.Procedure procedure, int[] arguments) throws NoValue {
        for (int k = 0; k < arguments.length; k++) {
            set(bindings.of(procedure.parameters().get(k)), arguments[k]);
        }
        if (block(procedure.body(), procedure.name().span()) != Flow.RETURN && procedure.hasResult()) {
            throw evaluator.failure(procedure.closingBrace(), procedure.name().quoted() + " ends without a `return`");
        }
        return result;
    }

    void set(Symbol variable, int value) {
        variables.put(variable, new int[] {value});
    }

    int read(Expression.Reference variable) throws NoValue {
        return elements(variable.name())[offset(variable)];
    }

    /** @param routine where a limit is reported */
    private Flow block(List<Statement> block, Span routine) throws NoValue {
        evaluator.descend(1);
        Flow flow = Flow.ON;
        for (int next = 0; flow == Flow.ON && next < block.size(); next++) {
            evaluator.count(1, routine);
            flow = statement(block.get(next), routine);
            for (int k = 0; flow == Flow.GOTO && k < block.size(); k++) {
                evaluator.count(1, routine);
                if (block.get(k) instanceof Statement.Label here
                        && bindings.of(here.name()).equals(label)) {
                    flow = Flow.ON;
                    next = k;
                }
            }
        }
        evaluator.descend(-1);
        return flow;
    }

    private Flow statement(Statement statement, Span routine) throws NoValue {
        if (statement instanceof Statement.Declare declare) {
            declare(declare.variable());
        } else if (statement instanceof Statement.Assign assign) {
            int offset = offset(assign.target());
            elements(assign.target().name())[offset] = evaluator.value(assign.value());
        } else if (statement instanceof Statement.Invoke invoke) {
            evaluator.value(invoke.call());
        } else if (statement instanceof Statement.If choice) {
            for (Statement.Branch branch : choice.branches()) {
                if (holds(branch.condition())) {
                    return block(branch.body(), routine);
                }
            }
            return block(choice.otherwise(), routine);
        } else if (statement instanceof Statement.While loop) {
            return holds(loop.condition()) ? repeat(loop.body(), loop.condition(), true, routine) : Flow.ON;
        } else if (statement instanceof Statement.DoWhile loop) {
            return repeat(loop.body(), loop.condition(), true, routine);
        } else if (statement instanceof Statement.Repeat loop) {
            return repeat(loop.body(), loop.condition(), false, routine);
        } else if (statement instanceof Statement.For loop) {
            return count(loop, routine);
        } else if (statement instanceof Statement.Goto jump) {
            label = bindings.of(jump.label());
            return Flow.GOTO;
        } else if (statement instanceof Statement.Assert assertion) {
            if (!holds(assertion.condition())) {
                throw evaluator.failure(assertion.condition().span(), "this assertion fails");
            }
        } else if (statement instanceof Statement.Result returned) {
            result = evaluator.value(returned.value());
            return Flow.RETURN;
        } else if (statement instanceof Statement.Word word) {
            return switch (word.keyword()) {
                case BREAK -> Flow.BREAK;
                case CONTINUE -> Flow.CONTINUE;
                case RETURN -> Flow.RETURN;
                case CRITICAL, CRITICAL_SHARED, DOORWAY, ABORT, FENCE -> throw hasEffect(statement);
            };
        } else if (!(statement instanceof Statement.Label)) {
            throw hasEffect(statement);
        }
        return Flow.ON;
    }

    /** Runs a body once, and again as long as a test has some value. */
    private Flow repeat(List<Statement> body, Expression test, boolean again, Span routine) throws NoValue {
        do {
            Flow flow = block(body, routine);
            if (leavesLoop(flow)) {
                return flow == Flow.BREAK ? Flow.ON : flow;
            }
        } while (holds(test) == again);
        return Flow.ON;
    }

    private Flow count(Statement.For loop, Span routine) throws NoValue {
        Expression.Iteration iteration = loop.iteration();
        int step = iteration.downward() ? -1 : 1;
        long from = evaluator.value(iteration.from());
        long to = evaluator.value(iteration.to());
        for (long index = from; (to - index) * step >= 0; index += step) {
            evaluator.count(1, loop.span());
            set(bindings.of(iteration.counter()), (int) index);
            Flow flow = iteration.filter() == null || holds(iteration.filter()) ? block(loop.body(), routine) : Flow.ON;
            if (leavesLoop(flow)) {
                return flow == Flow.BREAK ? Flow.ON : flow;
            }
        }
        return Flow.ON;
    }

    private void declare(Definition definition) throws NoValue {
        Symbol.Variable variable = (Symbol.Variable) bindings.of(definition.name());
        int size = variable.shape().size();
        if (size > InputLimits.VARIABLES) {
            throw evaluator.failure(
                    definition.name().span(),
                    "this array has more than the limit of " + InputLimits.show(InputLimits.VARIABLES) + " elements");
        }
        evaluator.count(size, definition.name().span());
        int[] elements = new int[size];
        if (definition.dimensions().stream().allMatch(dimension -> dimension.index() == null)) {
            Arrays.fill(elements, evaluator.value(definition.value()));
        } else {
            for (int offset = 0; offset < size; offset++) {
                int[] indices = variable.shape().indices(offset);
                for (int k = 0; k < indices.length; k++) {
                    Name index = definition.dimensions().get(k).index();
                    if (index != null) {
                        set(bindings.of(index), indices[k]);
                    }
                }
                elements[offset] = evaluator.value(definition.value());
            }
        }
        variables.put(variable, elements);
    }

    private int[] elements(Name variable) throws NoValue {
        int[] elements = variables.get(bindings.of(variable));
        if (elements == null) {
            throw evaluator.failure(variable.span(), "a `goto` has skipped the declaration of " + variable.quoted());
        }
        return elements;
    }

    private int offset(Expression.Reference reference) throws NoValue {
        List<Range> ranges =
                ((Symbol.Variable) bindings.of(reference.name())).shape().ranges();
        long offset = 0;
        for (int k = 0; k < ranges.size(); k++) {
            Range range = ranges.get(k);
            int index = evaluator.value(reference.indices().get(k));
            if (!range.contains(index)) {
                throw evaluator.failure(reference.span(), "the index " + index + " is outside " + range);
            }
            offset = offset * range.size() + index - range.low();
        }
        return (int) offset;
    }

    private boolean holds(Expression condition) throws NoValue {
        return evaluator.value(condition) != 0;
    }

    private static boolean leavesLoop(Flow flow) {
        return flow != Flow.ON && flow != Flow.CONTINUE;
    }

    private static IllegalStateException hasEffect(Statement statement) {
        return new IllegalStateException("a constant has led to " + statement);
    }
}
