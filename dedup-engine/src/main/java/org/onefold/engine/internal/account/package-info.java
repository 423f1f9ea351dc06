/** Who refers to which manifests, and what that takes. */
@NullMarked
package org.onefold.engine.internal.account;

import org.jspecify.annotations.NullMarked;
