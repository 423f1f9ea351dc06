/**
 * The engine's implementation, in nine layers. Each layer uses only those with lower numbers. A type here is public only
 * so that other layers and the {@code cluster} module can use it, and any release may change it.
 */
@NullMarked
package org.onefold.engine.internal;

import org.jspecify.annotations.NullMarked;
