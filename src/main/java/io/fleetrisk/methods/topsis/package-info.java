/** Fuzzy TOPSIS, after Elsayed, Marghany and Abdulkader (2013). Equation and table numbers are theirs. */
@NullMarked
package io.fleetrisk.methods.topsis;

import org.jspecify.annotations.NullMarked;
