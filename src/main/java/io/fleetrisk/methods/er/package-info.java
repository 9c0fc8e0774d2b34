/**
 * Fuzzy evidential reasoning, after a study of collision between an FPSO and a shuttle tanker. Equation and table numbers
 * are that paper's.
 */
@NullMarked
package io.fleetrisk.methods.er;

import org.jspecify.annotations.NullMarked;
