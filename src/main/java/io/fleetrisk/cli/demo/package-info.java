/** A simulated fleet, and the story that the demo tells with it. */
@NullMarked
package io.fleetrisk.cli.demo;

import org.jspecify.annotations.NullMarked;
