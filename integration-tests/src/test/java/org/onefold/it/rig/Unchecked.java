package org.onefold.it.rig;

import java.util.concurrent.Callable;

/** Lets a step that throws checked exceptions stand in a lambda or a field. */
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
