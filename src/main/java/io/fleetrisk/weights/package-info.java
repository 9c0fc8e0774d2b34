/** Ways to arrive at weights: normalising given ones, AHP, consensus between experts, and optimisation. */
@NullMarked
package io.fleetrisk.weights;

import org.jspecify.annotations.NullMarked;
