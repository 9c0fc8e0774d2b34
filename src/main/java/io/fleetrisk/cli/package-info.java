/** The command line: one class for each command. */
@NullMarked
package io.fleetrisk.cli;

import org.jspecify.annotations.NullMarked;
