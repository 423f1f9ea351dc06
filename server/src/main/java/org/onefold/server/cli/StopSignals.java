package org.onefold.server.cli;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.onefold.engine.fault.StoreException;
import picocli.CommandLine;

/**
 * Turns SIGTERM and SIGINT into a request to stop. A shutdown hook is not used, because a clean stop would then exit
 * with 143.
 */
final class StopSignals {
    private StopSignals() {}

    /**
     * Returns a future that the first signal completes. A second signal ends the process immediately, which loses no
     * acknowledged write.
     */
    static CompletableFuture<Boolean> watch() {
        var stop = new CompletableFuture<Boolean>();
        Runnable onSignal = () -> {
            if (!stop.complete(true)) {
                System.exit(CommandLine.ExitCode.SOFTWARE);
            }
        };
        // Uses reflection, because javac's warning about sun.misc cannot be suppressed.
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
            MethodHandle run =
                    MethodHandles.publicLookup().findVirtual(Runnable.class, "run", MethodType.methodType(void.class));
            Object handler = MethodHandleProxies.asInterfaceInstance(
                    handlerType, MethodHandles.dropArguments(run.bindTo(onSignal), 0, signal));
            for (String name : List.of("TERM", "INT")) {
                signal.getMethod("handle", signal, handlerType)
                        .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
            }
        } catch (ReflectiveOperationException e) {
            throw new StoreException("cannot watch for signals; this JVM lacks jdk.unsupported, or runs with -Xrs", e);
        }
        return stop;
    }
}
