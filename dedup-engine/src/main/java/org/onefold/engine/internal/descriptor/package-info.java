/** What is fixed when a store is created, and the checks that its parts belong together. */
@NullMarked
package org.onefold.engine.internal.descriptor;

import org.jspecify.annotations.NullMarked;
