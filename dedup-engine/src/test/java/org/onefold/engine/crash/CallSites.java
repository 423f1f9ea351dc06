package org.onefold.engine.crash;

import java.util.ArrayList;
import java.util.List;
import org.onefold.engine.Engine;

/** Finds the lines of the engine that the current disk operation comes from. */
final class CallSites {
    private static final int INNERMOST_FRAMES = 3;

    private CallSites() {}

    static List<String> innermost() {
        return frames().stream().limit(INNERMOST_FRAMES).map(CallSites::name).toList();
    }

    /** The engine's frames, innermost first. */
    private static List<StackWalker.StackFrame> frames() {
        return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.filter(frame -> frame.getDeclaringClass()
                                .getProtectionDomain()
                                .equals(Engine.class.getProtectionDomain()))
                        .toList());
    }

    /** Each line whose removal would drop the current sync: the one that calls the disk, and those that call a sync. */
    static List<String> ofSync() {
        List<String> targets = new ArrayList<>();
        for (StackWalker.StackFrame frame : frames()) {
            targets.add(name(frame));
            if (!frame.getMethodName().equals("sync")) {
                break;
            }
        }
        return targets;
    }

    private static String name(StackWalker.StackFrame frame) {
        return frame.getFileName() + ":" + frame.getLineNumber();
    }
}
