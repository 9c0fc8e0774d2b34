/** What a model would have told its users, and what that was worth. */
@NullMarked
package io.fleetrisk.analysis.backtest;

import org.jspecify.annotations.NullMarked;
