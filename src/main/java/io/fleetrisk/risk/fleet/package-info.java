/** What holds across vessels: priorities, windows and the experience of sister ships. */
@NullMarked
package io.fleetrisk.risk.fleet;

import org.jspecify.annotations.NullMarked;
