package org.onefold.engine.internal.base.disk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** A simulated file or directory: its state in the page cache, its state on the disk, and the changes between them. */
abstract class Inode<S> {
    S cached;
    private S durable;
    private final List<Unsynced<S>> unsynced = new ArrayList<>();
    private boolean syncWasSkipped;

    /** States are never changed in place, so copies of a disk share them. */
    Inode(S state) {
        cached = state;
        durable = state;
    }

    void change(long time, Change<S> change) {
        cached = change.apply(cached, PowerCutOutcome.ALL);
        unsynced.add(new Unsynced<>(time, change));
    }

    void sync() {
        durable = afterPowerCut(PowerCutOutcome.ALL, 0);
        forgetUnsynced();
    }

    /** As Linux does when a sync fails: the changes can still be read, but no later sync writes them. */
    void forgetUnsynced() {
        unsynced.clear();
        syncWasSkipped = false;
    }

    void skipSync() {
        syncWasSkipped = isDirty();
    }

    boolean isDirty() {
        return !unsynced.isEmpty();
    }

    boolean hasSkippedSync() {
        return syncWasSkipped;
    }

    S afterPowerCut(PowerCutOutcome powerCutOutcome, long now) {
        S state = durable;
        for (Unsynced<S> each : unsynced) {
            state = powerCutOutcome.keeps(now - each.time) ? each.change.apply(state, powerCutOutcome) : state;
        }
        return state;
    }

    <T extends Inode<S>> T copyInto(T copy) {
        Inode<S> other = copy;
        other.cached = cached;
        other.durable = durable;
        other.unsynced.addAll(unsynced);
        other.syncWasSkipped = syncWasSkipped;
        return copy;
    }

    /** Gives the state after a change. */
    interface Change<S> {
        S apply(S before, PowerCutOutcome powerCutOutcome);
    }

    private record Unsynced<S>(long time, Change<S> change) {}

    /** A file, whose state is its bytes. */
    static final class File extends Inode<byte[]> {
        File(byte[] bytes) {
            super(bytes);
        }

        void append(long time, byte[] bytes) {
            int offset = cached.length;
            byte[] copy = bytes.clone();
            change(time, (before, powerCutOutcome) -> {
                byte[] written = powerCutOutcome.tear(copy);
                byte[] after = Arrays.copyOf(before, Math.max(before.length, offset + written.length));
                System.arraycopy(written, 0, after, offset, written.length);
                return after;
            });
        }

        void truncate(long time, int length) {
            change(time, (before, powerCutOutcome) -> Arrays.copyOf(before, Math.min(length, before.length)));
        }
    }

    /** A directory, whose state is the inode number of each name. */
    static final class Directory extends Inode<SortedMap<String, Integer>> {
        Directory(SortedMap<String, Integer> entries) {
            super(entries);
        }

        /** Atomically removes the name {@code from} of an inode and adds the name {@code to}. Either may be null. */
        void relink(long time, int inode, String from, String to) {
            change(time, (before, powerCutOutcome) -> {
                SortedMap<String, Integer> after = new TreeMap<>(before);
                if (from != null) {
                    after.remove(from, inode);
                }
                if (to != null) {
                    after.put(to, inode);
                }
                return after;
            });
        }
    }
}
