/** Gives the columns of people's sheets and logs their roles, by the tables {@code headings.txt} and {@code words.txt}. */
@NullMarked
package io.fleetrisk.formats.columns;

import org.jspecify.annotations.NullMarked;
