/** Who refers to which manifests, and what that takes. */
@NullMarked
package org.onefold.engine.internal.content;

import org.jspecify.annotations.NullMarked;
