/** Renders results in the form that the docs use. */
@NullMarked
package org.onefold.benchmark.markdown;

import org.jspecify.annotations.NullMarked;
