/** Files as people save them: encodings, CSV dialects, workbooks, numbers and YAML. */
@NullMarked
package io.fleetrisk.formats.text;

import org.jspecify.annotations.NullMarked;
