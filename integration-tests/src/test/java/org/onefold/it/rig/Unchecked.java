package org.onefold.it.rig;

import java.util.concurrent.Callable;

/** Wraps checked exceptions, for use in lambdas and field initializers. */
public final class Unchecked {
    private Unchecked() {}

    public static <T> T get(Callable<T> step) {
        try {
            return step.call();
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }
}
