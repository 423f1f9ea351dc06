/** Layer 5: manifests, the references and pins that keep them alive, and the space that they use. */
@NullMarked
package org.onefold.engine.internal.content;

import org.jspecify.annotations.NullMarked;
