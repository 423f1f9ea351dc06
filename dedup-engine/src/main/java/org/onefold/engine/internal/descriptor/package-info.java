/** What is fixed when a store is created: its ID, its segment size and its secret. */
@NullMarked
package org.onefold.engine.internal.descriptor;

import org.jspecify.annotations.NullMarked;
