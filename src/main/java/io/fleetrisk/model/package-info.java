/** What the operator configures (assessments, vessels, signals) and what ships and experts send. */
@NullMarked
package io.fleetrisk.model;

import org.jspecify.annotations.NullMarked;
