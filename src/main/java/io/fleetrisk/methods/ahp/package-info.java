/** Intuitionistic fuzzy AHP, after Nguyen's study of loss of propulsion. Equation and table numbers are his. */
@NullMarked
package io.fleetrisk.methods.ahp;

import org.jspecify.annotations.NullMarked;
