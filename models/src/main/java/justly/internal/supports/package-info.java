/**
 * Proofs of deadlock freedom and starvation freedom without a state space. The <em>support</em> of a run is, for each
 * thread, the edges that it takes infinitely often, or the node at which it stays. A formula says what the support of
 * every just run that violates the property must be like, so if nothing satisfies it, the property holds. A model of the
 * formula shows nothing.
 *
 * <p>Every clause must hold of every such run: what is not modelled exactly allows more supports, never fewer. The
 * <em>tail</em> of a run begins once all steps outside the support, and all operations that overlap them, have finished.
 * Values of registers are counted from the lowest of their domain.
 *
 * <p>The idea of refuting necessary conditions is Corbett and Avrunin's (1995), and Esparza and Meyer's Petrinizer has the
 * propositional form for Petri nets.
 */
@NullMarked
package justly.internal.supports;

import org.jspecify.annotations.NullMarked;
