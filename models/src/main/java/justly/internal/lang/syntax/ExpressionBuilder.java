package justly.internal.lang.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import justly.internal.lang.grammar.MutexParser;
import justly.internal.lang.grammar.MutexParser.ArgumentsContext;
import justly.internal.lang.grammar.MutexParser.ExpressionContext;
import justly.internal.lang.grammar.MutexParser.IndexContext;
import justly.internal.lang.grammar.MutexParser.InfixContext;
import justly.internal.lang.grammar.MutexParser.IterationContext;
import justly.internal.lang.grammar.MutexParser.MembersContext;
import justly.internal.lang.grammar.MutexParser.OperandContext;
import justly.internal.lang.grammar.MutexParser.PrefixContext;
import justly.internal.lang.grammar.MutexParser.PrimaryContext;
import justly.internal.lang.tree.Expression;
import justly.internal.lang.tree.Name;
import justly.internal.lang.tree.Operator;
import justly.internal.source.Diagnostics;
import justly.internal.source.InputLimits;
import justly.internal.source.Span;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.jspecify.annotations.Nullable;

/** Turns the parser's flat rows of operands and operators into trees, by precedence climbing. */
final class ExpressionBuilder {
    private final Diagnostics diagnostics;
    private final List<Name> mentions = new ArrayList<>();
    private final List<Name> allMentions = new ArrayList<>();
    private final List<Name> calls = new ArrayList<>();
    private final Set<String> functions;
    private int prefixes;

    ExpressionBuilder(Set<String> functions, Diagnostics diagnostics) {
        this.functions = functions;
        this.diagnostics = diagnostics;
    }

    /** As {@link #takeMentions}, with those that it has taken in between. */
    List<Name> takeAllMentions() {
        List<Name> taken = List.copyOf(allMentions);
        allMentions.clear();
        return taken;
    }

    /** The names referred to since the last call, and those of the procedures called, {@linkplain Name#asCall as calls}. */
    List<Name> takeMentions() {
        List<Name> taken = List.copyOf(mentions);
        mentions.clear();
        return taken;
    }

    /** The names called since the last call: by any statement, and those of {@code func}s by any expression. */
    List<Name> takeCalls() {
        List<Name> taken = List.copyOf(calls);
        calls.clear();
        return taken;
    }

    /** Builds an {@code expression} or a {@code bound}. */
    Expression build(ParserRuleContext rule) {
        Deque<ParserRuleContext> row = new ArrayDeque<>(rule.getChildCount());
        for (ParseTree child : rule.children) {
            if (child instanceof OperandContext operand) {
                row.addAll(operand.prefix());
                row.add(operand.primary());
            } else {
                row.add((ParserRuleContext) child);
            }
        }
        return rest(row);
    }

    Expression.Iteration iteration(IterationContext rule) {
        return new Expression.Iteration(
                Tokens.name(rule.start),
                build(rule.from),
                build(rule.to),
                rule.DOWNTO() != null,
                rule.expression() == null ? null : build(rule.expression()));
    }

    Expression.Reference reference(Token token, List<IndexContext> indices) {
        Name name = Tokens.name(token);
        mention(name);
        Span span = name.span();
        List<Expression> built = new ArrayList<>();
        for (IndexContext index : indices) {
            built.add(build(index.expression()));
            span = span.through(Tokens.span(index));
        }
        return new Expression.Reference(span, name, built);
    }

    Expression.Call call(Token token, ArgumentsContext arguments, boolean isStatement) {
        Name name = Tokens.name(token);
        if (isStatement || functions.contains(name.text())) {
            calls.add(name);
            mention(name.asCall());
        }
        return new Expression.Call(name.span().through(Tokens.span(arguments)), name, all(arguments.expression()));
    }

    private List<Expression> all(List<ExpressionContext> rules) {
        List<Expression> built = new ArrayList<>();
        for (ExpressionContext rule : rules) {
            built.add(build(rule));
        }
        return built;
    }

    /** Takes all that is left of the row. Only {@code ?} and {@code where} end a chain that accepts every operator. */
    private Expression rest(Deque<ParserRuleContext> row) {
        Expression first = chain(row, 0);
        Expression last = first;
        List<Expression.Case> cases = new ArrayList<>();
        while (!row.isEmpty()) {
            InfixContext sign = (InfixContext) row.remove();
            if (sign.WHERE() != null) {
                diagnostics.report(
                        Tokens.span(sign),
                        "this `where` follows no range",
                        "it stands straight after one, as in `j in 0..N-1 where j != i`; join conditions with `&&`");
                row.clear();
                break;
            }
            cases.add(new Expression.Case(last, build(sign.expression())));
            last = chain(row, 0);
        }
        return cases.isEmpty() ? first : new Expression.Conditional(first.span().through(last.span()), cases, last);
    }

    private Expression chain(Deque<ParserRuleContext> row, int tighterThan) {
        Expression first = operand(row);
        Span span = first.span();
        List<Expression.Link> links = new ArrayList<>();
        while (!row.isEmpty()) {
            Operator operator = operator(row.element().start);
            if (operator == null || operator.precedence() <= tighterThan) {
                break;
            }
            ParserRuleContext sign = row.remove();
            if (sign instanceof MembersContext members) {
                links.add(new Expression.Link(Tokens.span(sign.start), operator, all(members.expression())));
                span = span.through(Tokens.span(members));
            } else {
                Expression right = chain(row, operator.precedence());
                span = span.through(right.span());
                if (links.isEmpty()
                        && operator.isComparison()
                        && first instanceof Expression.Tuple left
                        && right instanceof Expression.Tuple other) {
                    first = new Expression.TupleComparison(span, operator, left, other);
                } else {
                    links.add(new Expression.Link(Tokens.span(sign), operator, List.of(right)));
                }
            }
        }
        return links.isEmpty() ? first : new Expression.Chain(span, first, links);
    }

    private Expression operand(Deque<ParserRuleContext> row) {
        ParserRuleContext next = row.remove();
        if (next instanceof PrimaryContext primary) {
            return primary(primary);
        }
        Span sign = Tokens.span(next.start);
        int type = next.start.getType();
        // The least integer can be written only if its sign is part of the literal.
        if (type == MutexParser.MINUS && row.element().start.getType() == MutexParser.NUMBER) {
            Token digits = row.remove().start;
            return number(sign.through(Tokens.span(digits)), "-" + digits.getText());
        }
        if (++prefixes > InputLimits.NESTING) {
            throw FileParser.tooDeep(sign, diagnostics);
        }
        Expression built = prefixed((PrefixContext) next, sign, row);
        prefixes--;
        return built;
    }

    private Expression prefixed(PrefixContext prefix, Span sign, Deque<ParserRuleContext> row) {
        int type = prefix.start.getType();
        if (type == MutexParser.CHOOSE) {
            return choose(prefix, sign, row);
        }
        if (prefix.iteration() != null) {
            Expression.Iteration iteration = iteration(prefix.iteration());
            Expression body = rest(row);
            Span span = sign.through(body.span());
            return type == MutexParser.MAX || type == MutexParser.MIN
                    ? new Expression.Extremum(
                            span, type == MutexParser.MAX ? Operator.MAX : Operator.MIN, iteration, body)
                    : new Expression.Quantified(span, type == MutexParser.FORALL, iteration, body);
        }
        Expression operand = operand(row);
        Span span = sign.through(operand.span());
        return switch (type) {
            case MutexParser.NOT -> new Expression.Not(span, operand);
            case MutexParser.TILDE -> new Expression.Complement(span, operand);
            default -> new Expression.Negation(span, operand);
        };
    }

    private Expression choose(PrefixContext prefix, Span sign, Deque<ParserRuleContext> row) {
        Expression from = build(prefix.bound());
        Expression to = chain(row, Operator.LESS.precedence());
        Expression filter = null;
        if (row.peek() instanceof InfixContext infix && infix.WHERE() != null) {
            row.remove();
            filter = rest(row);
        }
        return new Expression.Choose(
                sign.through((filter == null ? to : filter).span()),
                new Expression.Iteration(
                        Tokens.name(prefix.NAME().getSymbol()), from, to, prefix.DOWNTO() != null, filter));
    }

    private Expression primary(PrimaryContext rule) {
        Span span = Tokens.span(rule);
        return switch (rule.start.getType()) {
            case MutexParser.NUMBER -> number(span, rule.start.getText());
            case MutexParser.TRUE -> new Expression.Literal(span, 1, true);
            case MutexParser.FALSE -> new Expression.Literal(span, 0, true);
            case MutexParser.NAME ->
                rule.arguments() == null
                        ? reference(rule.start, rule.index())
                        : call(rule.start, rule.arguments(), false);
            default ->
                rule.expression().size() == 1
                        ? new Expression.Group(span, build(rule.expression(0)))
                        : new Expression.Tuple(span, all(rule.expression()));
        };
    }

    private Expression number(Span span, String text) {
        try {
            boolean hexadecimal = text.contains("x") || text.contains("X");
            return new Expression.Literal(span, hexadecimal ? Integer.decode(text) : Integer.parseInt(text), false);
        } catch (NumberFormatException e) {
            diagnostics.report(
                    span, "this number does not fit in 32 bits", "integers run from -2147483648 to 2147483647");
            return new Expression.Literal(span, 1, false);
        }
    }

    private static @Nullable Operator operator(Token sign) {
        return switch (sign.getType()) {
            case MutexParser.OR -> Operator.OR;
            case MutexParser.AND -> Operator.AND;
            case MutexParser.CARET -> Operator.BIT_XOR;
            case MutexParser.BAR -> Operator.EITHER;
            case MutexParser.AMPERSAND -> Operator.BOTH;
            case MutexParser.EQUAL, MutexParser.EQUALS -> Operator.EQUAL;
            case MutexParser.UNEQUAL -> Operator.UNEQUAL;
            case MutexParser.LESS -> Operator.LESS;
            case MutexParser.AT_MOST -> Operator.AT_MOST;
            case MutexParser.GREATER -> Operator.GREATER;
            case MutexParser.AT_LEAST -> Operator.AT_LEAST;
            case MutexParser.IN -> Operator.IN;
            case MutexParser.SHIFT_LEFT -> Operator.SHIFT_LEFT;
            case MutexParser.SHIFT_RIGHT -> Operator.SHIFT_RIGHT;
            case MutexParser.PLUS -> Operator.PLUS;
            case MutexParser.MINUS -> Operator.MINUS;
            case MutexParser.TIMES -> Operator.TIMES;
            case MutexParser.DIVIDE -> Operator.DIVIDE;
            case MutexParser.MODULO -> Operator.MODULO;
            default -> null;
        };
    }

    private void mention(Name name) {
        mentions.add(name);
        allMentions.add(name);
    }
}
