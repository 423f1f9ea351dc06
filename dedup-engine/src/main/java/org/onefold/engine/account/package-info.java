/** Who refers to which manifests, and what that takes. */
@NullMarked
package org.onefold.engine.account;

import org.jspecify.annotations.NullMarked;
