package justly.internal.lang.tree;

import justly.internal.source.Span;

/** One occurrence of a name. Later stages look up its meaning by its identity. */
public record Name(String text, Span span) {
    /** The name as messages show it. */
    public String quoted() {
        return "`" + text + "`";
    }

    /** A procedure's name, told apart from a value's with the same spelling. */
    public Name asCall() {
        return new Name(text + "()", span);
    }
}
