/** The ranking methods: one subpackage for each, registered in {@link io.fleetrisk.methods.Methods}. */
@NullMarked
package io.fleetrisk.methods;

import org.jspecify.annotations.NullMarked;
