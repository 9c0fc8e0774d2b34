/** What the methods have in common: reading judgements, checking an assessment, and reporting what they found. */
@NullMarked
package io.fleetrisk.methods.shared;

import org.jspecify.annotations.NullMarked;
