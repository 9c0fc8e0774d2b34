/**
 * Intuitionistic fuzzy MULTIMOORA, after Wang, Xie, Zeng, Zhang, Li and Chen (2022). Equation and table numbers are
 * theirs.
 */
@NullMarked
package io.fleetrisk.methods.multimoora;

import org.jspecify.annotations.NullMarked;
