package justly.cli.replay;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import justly.api.Action;
import justly.api.Algorithm;
import justly.api.MemoryOrder;
import justly.api.Register;
import justly.api.Step;
import justly.api.Trace;
import justly.cli.json.JsonValue;
import justly.cli.option.OptionValues;
import org.jspecify.annotations.Nullable;

/** Reads the traces of one algorithm. */
final class TraceReader {
    private final Map<String, Register> registers = new HashMap<>();
    private final Map<String, Action> actions = OptionValues.byName(Action.values(), Action::id);
    private final Map<String, MemoryOrder> orders = OptionValues.byName(MemoryOrder.values(), MemoryOrder::id);

    TraceReader(Algorithm algorithm) {
        algorithm.registers().forEach(register -> registers.put(register.name(), register));
    }

    Trace trace(JsonValue trace) {
        return new Trace(
                steps(trace.get("prefix")), trace.find("loop").map(this::steps).orElse(List.of()));
    }

    private List<Step> steps(JsonValue steps) {
        return steps.items().stream().map(this::step).toList();
    }

    private Step step(JsonValue step) {
        Register register = step.find("register").map(this::register).orElse(null);
        return new Step(
                step.get("thread").integer(),
                step.get("action").read(name -> OptionValues.choose("action", name, actions)),
                register,
                step.find("value").map(value -> value(value, register)).orElse(null),
                step.get("line").integer(),
                step.find("operation").map(JsonValue::text).orElse(null),
                step.find("chosen").map(JsonValue::items).orElse(List.of()).stream()
                        .map(JsonValue::integer)
                        .toList(),
                step.find("order")
                        .map(order -> order.read(name -> OptionValues.choose("order", name, orders)))
                        .orElse(null),
                step.find("behind").map(JsonValue::integer).orElse(null));
    }

    private Register register(JsonValue name) {
        Register register = registers.get(name.text());
        if (register == null) {
            throw name.mistake("the algorithm has no register '" + name.text() + "'.");
        }
        return register;
    }

    private static int value(JsonValue value, @Nullable Register register) {
        if (register != null && register.isBoolean() && value.content() instanceof Boolean truth) {
            return truth ? 1 : 0;
        }
        return value.integer();
    }
}
