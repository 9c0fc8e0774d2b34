/** Fuzzy numbers and their operators. */
@NullMarked
package io.fleetrisk.fuzzy;

import org.jspecify.annotations.NullMarked;
