/** Intuitionistic fuzzy FMEA, after Nguyen's study of tanker system failures. Equation and table numbers are his. */
@NullMarked
package io.fleetrisk.methods.fmea;

import org.jspecify.annotations.NullMarked;
