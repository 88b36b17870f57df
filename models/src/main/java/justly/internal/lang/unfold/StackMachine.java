package justly.internal.lang.unfold;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.Section;
import justly.internal.lang.analysis.Range;
import justly.internal.lang.analysis.Symbol;
import justly.internal.lang.code.Code;
import justly.internal.lang.code.Op;
import justly.internal.lang.code.Opcode;
import justly.internal.lang.code.VariableSlots;
import justly.internal.source.Diagnostics;
import justly.internal.source.InputLimits;
import org.jspecify.annotations.Nullable;

/** Runs one thread's local code, from one step to the next. Inside an atomic block, the registers that it knows are local too. */
final class StackMachine {
    private final Op[] ops;
    private final ThreadState memory;
    private final IntArrayList stack;
    private final Stepper stepper;
    private final CompilationBudget budget;
    private final Diagnostics diagnostics;
    private final DivergenceDetector divergence;
    private int abortLine;

    StackMachine(Code code, ThreadState memory, Stepper stepper, CompilationBudget budget, Diagnostics diagnostics) {
        this.ops = code.ops().toArray(new Op[0]);
        this.memory = memory;
        this.stack = memory.stack;
        this.stepper = stepper;
        this.budget = budget;
        this.diagnostics = diagnostics;
        this.divergence = new DivergenceDetector(code, memory, budget, diagnostics);
    }

    /** The operation at which the machine stands: a step, or the one that a halt is blamed on. */
    Op current() {
        return ops[memory.pc];
    }

    /** The line of the {@code abort} that the last run passed, or 0. */
    int abortLine() {
        return abortLine;
    }

    /** Takes the step at which the machine stands, and then does as {@link #run}. */
    @Nullable
    Instruction step(int outcome) {
        abortLine = 0;
        String fault = stepper.take(outcome);
        return fault == null ? run() : new Instruction.Stop(fault);
    }

    /** Runs up to the next step, or returns the {@code Stop} or the {@code Cutoff} that comes first. */
    @Nullable
    Instruction run() {
        divergence.start();
        while (true) {
            int from = memory.pc;
            Op op = ops[from];
            budget.spend(1);
            String fault;
            if (op.opcode() == Opcode.FENCE && memory.block.isOpen()) {
                // It stands in a procedure that the block calls, and the block is a fence already.
                memory.pc++;
                fault = null;
            } else if (op.opcode().isStep()) {
                fault = stepper.fault();
                if (fault == null) {
                    if (!staysInBlock(op)) {
                        return null;
                    }
                    fault = stepper.access(memory.block.value(stepper.register()));
                }
            } else if (op.opcode() == Opcode.ASSUME && stack.topInt() == 0) {
                return new Instruction.Cutoff(op.operand());
            } else {
                memory.pc++;
                fault = execute(op);
            }
            if (fault != null) {
                memory.pc = from;
                return new Instruction.Stop(fault);
            }
            if (memory.pc <= from && divergence.isEndless(from)) {
                divergence.goToOutermostLoop();
                return new Instruction.Stop(
                        memory.block.isOpen()
                                ? "this loop never ends: no other thread can change a register during an atomic block"
                                : "this loop never reaches a step: it goes round without reading or writing a register");
            }
        }
    }

    private boolean staysInBlock(Op op) {
        return memory.block.isOpen()
                && op.opcode().isAccess()
                && (op.opcode() == Opcode.WRITE || memory.block.knows(stepper.register()));
    }

    private @Nullable String execute(Op op) {
        int[] slots = memory.slots;
        switch (op.opcode()) {
            case PUSH -> stack.add(op.operand());
            case POP, ASSUME -> stack.popInt();
            case LOAD -> stack.add(slots[op.operand()]);
            case STORE -> slots[op.operand()] = stack.popInt();
            case LOAD_AT -> stack.add(slots[op.array().first() + stack.popInt()]);
            case STORE_AT -> {
                int value = stack.popInt();
                slots[op.array().first() + stack.popInt()] = value;
            }
            case FILL -> {
                VariableSlots array = op.array();
                Arrays.fill(slots, array.first(), array.first() + array.size(), stack.popInt());
                budget.spend(array.size() / 16);
            }
            case INDEX -> {
                return index(op);
            }
            case APPLY -> {
                int right = stack.popInt();
                int left = stack.popInt();
                long result = op.operator().apply(left, right);
                stack.add((int) result);
                return result == (int) result ? null : op.operator().fault(left, right);
            }
            case JUMP -> memory.pc = op.operand();
            case JUMP_IF_TRUE -> memory.pc = stack.popInt() != 0 ? op.operand() : memory.pc;
            case JUMP_IF_FALSE -> memory.pc = stack.popInt() == 0 ? op.operand() : memory.pc;
            case CALL -> {
                memory.calls.add(memory.pc - 1);
                memory.pc = op.operand();
            }
            case RETURN -> memory.pc = memory.calls.popInt() + 1;
            case ASSERT -> {
                return stack.popInt() != 0 ? null : "the assertion `" + op.text() + "` is false";
            }
            case COMPARE -> compare(op.operand());
            case OFFER -> offer(op);
            case FAIL -> {
                return op.text();
            }
            case ABORT -> {
                return abort(op);
            }
            case DOORWAY -> memory.endDoorway();
            case NEXT_TURN -> {}
            case END_ROUND -> {
                if (memory.section != Section.EXIT) {
                    return HaltNodes.EARLY_END;
                }
                memory.section = Section.IDLE;
                memory.aborted = false;
            }
            default -> throw new IllegalStateException("not local: " + op);
        }
        return null;
    }

    private @Nullable String abort(Op op) {
        if (!memory.section.trying()) {
            return "`abort` is reached after " + (memory.aborted ? "another `abort`" : "`critical`")
                    + ", when the thread is no longer trying";
        }
        memory.section = Section.EXIT;
        memory.aborted = true;
        abortLine = op.span().line();
        return null;
    }

    private void offer(Op op) {
        int index = stack.popInt();
        int count = stack.set(stack.size() - 1, index) + 1;
        stack.add(count);
        if (count > InputLimits.OPTIONS) {
            throw diagnostics.fatal(
                    op.span(),
                    "this `choose` has more than the limit of " + InputLimits.show(InputLimits.OPTIONS) + " options",
                    "use a smaller range");
        }
    }

    private void compare(int parts) {
        int right = stack.size() - parts;
        int order = Arrays.compare(stack.elements(), right - parts, right, stack.elements(), right, right + parts);
        stack.size(right - parts);
        stack.add(Integer.signum(order));
    }

    private @Nullable String index(Op op) {
        Symbol.Value array = op.indexed();
        Range range = array.shape().ranges().get(op.operand());
        int index = stack.popInt();
        if (!range.contains(index)) {
            String dimension = array.shape().ranges().size() == 1 ? "" : "dimension " + (op.operand() + 1) + " of ";
            return "index " + index + " is outside the range " + range + " of " + dimension
                    + array.name().quoted();
        }
        stack.add((int) (stack.popInt() * range.size() + index - range.low()));
        return null;
    }
}
