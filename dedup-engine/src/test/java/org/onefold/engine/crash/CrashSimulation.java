package org.onefold.engine.crash;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.onefold.engine.internal.base.disk.DiskOperation;
import org.onefold.engine.internal.base.disk.PowerCutOutcome;
import org.onefold.engine.internal.base.disk.SimulatedDisk;

/** All crash cases of the {@link Scenario}, and the sync call sites that running them has revealed. Thread-safe. */
final class CrashSimulation {
    private static final long SEED = Long.getLong("crash.seed", 1);
    private static final boolean EXHAUSTIVE = Boolean.getBoolean("crash.exhaustive");

    /** Each episode without a fault. */
    final List<CrashCase> crashes = new ArrayList<>();

    /** A restart after a crash within an episode. */
    final List<CrashCase> restarts = new ArrayList<>();

    /** Each episode once for each operation and each way in which that can fail. */
    final List<CrashCase> faults = new ArrayList<>();

    private final Set<List<Object>> restartedAt = new HashSet<>();
    private final Map<CrashCase, Map<String, Boolean>> syncSites = Collections.synchronizedMap(new IdentityHashMap<>());

    CrashSimulation() {
        for (boolean withCopy : List.of(false, true)) {
            var last = new CrashRun.Moment("", null, List.of(), new SimulatedDisk(), Scenario.beginning(withCopy));
            for (Scenario.Episode episode : Scenario.episodes(withCopy)) {
                var trial = new CrashCase(
                        episode.name() + (withCopy ? " with a copy" : ""),
                        last.disk(),
                        last.expected(),
                        episode,
                        CrashCase.Fault.NONE,
                        -1);
                CrashRun play = play(trial);
                crashes.add(trial);
                addFaults(trial, play.operations);
                play.moments.forEach(this::addRestarts);
                last = play.end();
            }
        }
    }

    private void addFaults(CrashCase trial, List<DiskOperation> operations) {
        for (int number = 0; number < operations.size(); number++) {
            for (CrashCase.Fault fault : CrashCase.Fault.values()) {
                if (fault.canStrike(operations.get(number).kind())) {
                    faults.add(trial.failing(fault, number, operations.get(number)));
                }
            }
        }
    }

    private void addRestarts(CrashRun.Moment moment) {
        boolean leavesWork = moment.isBefore(DiskOperation.Kind.COMMIT)
                || moment.isBefore(DiskOperation.Kind.RENAME)
                || moment.isBefore(DiskOperation.Kind.DELETE);
        boolean leavesRisk = moment.isBefore(DiskOperation.Kind.SYNC)
                && moment.disk().isDirty(moment.next().path());
        boolean isFirst = (leavesWork || leavesRisk)
                && restartedAt.add(List.of(moment.stack(), moment.expected().withCopy()));
        if (EXHAUSTIVE || (isFirst && leavesRisk)) {
            restarts.add(new CrashCase(
                    moment.name() + ", a kill, restart",
                    moment.disk(),
                    moment.expected(),
                    Scenario.RESTART,
                    CrashCase.Fault.NONE,
                    -1));
        }
        if (EXHAUSTIVE || (isFirst && leavesWork)) {
            restarts.add(new CrashCase(
                    moment.name() + ", a power cut, restart",
                    moment.disk().afterPowerCut(PowerCutOutcome.random(SEED + restarts.size())),
                    moment.expected(),
                    Scenario.RESTART,
                    CrashCase.Fault.NONE,
                    -1));
        }
    }

    private CrashRun play(CrashCase trial) {
        var play = new CrashRun(trial, null);
        syncSites.put(trial, play.syncSites);
        return play;
    }

    /** Runs the cases, cuts the power at each of their crash points, and checks the recovery. */
    void check(List<CrashCase> trials) {
        var recovery = new RecoveryChecker();

        int moments = trials.parallelStream()
                .mapToInt(trial -> {
                    List<CrashRun.Moment> all = play(trial).moments;
                    for (CrashRun.Moment moment : all) {
                        List<String> kinds = new ArrayList<>(lucks(moment).keySet());
                        boolean isSampled = !EXHAUSTIVE && !crashes.contains(trial);
                        cutPower(
                                moment,
                                isSampled
                                        ? List.of(kinds.get(new SplittableRandom(seed(moment)).nextInt(kinds.size())))
                                        : kinds,
                                recovery);
                    }
                    return all.size();
                })
                .sum();
        System.out.printf(
                "%d trials, %d crash points, %d different recoveries%n", trials.size(), moments, recovery.count());
    }

    /** Each call site of a sync, with the cases in which it had something to write. */
    SortedMap<String, List<CrashCase>> syncSites() {
        SortedMap<String, List<CrashCase>> targets = new TreeMap<>();
        for (CrashCase trial :
                Stream.of(crashes, restarts, faults).flatMap(List::stream).toList()) {
            (syncSites.containsKey(trial) ? syncSites.get(trial) : play(trial).syncSites)
                    .forEach((target, wrote) -> targets.computeIfAbsent(target, none -> new ArrayList<>())
                            .addAll(wrote ? List.of(trial) : List.of()));
        }
        return targets;
    }

    /** Like {@link #check}, but the syncs of one call site do nothing. */
    static void checkWithout(String target, List<CrashCase> trials) {
        var recovery = new RecoveryChecker();
        for (CrashCase trial : trials) {
            for (CrashRun.Moment moment : new CrashRun(trial, target).moments) {
                if (moment.disk().lacksASync()) {
                    cutPower(moment, lucks(moment).keySet(), recovery);
                }
            }
        }
    }

    private static void cutPower(CrashRun.Moment moment, Collection<String> kinds, RecoveryChecker recovery) {
        for (String kind : kinds) {
            try {
                recovery.check(moment.disk().afterPowerCut(lucks(moment).get(kind)), moment.expected());
            } catch (AssertionError e) {
                throw new AssertionError(
                        "seed %d, %s, a power cut that keeps %s, %s"
                                .formatted(SEED, moment.name(), kind, e.getMessage()),
                        e);
            }
        }
    }

    private static SortedMap<String, PowerCutOutcome> lucks(CrashRun.Moment moment) {
        return new TreeMap<>(Map.of(
                "nothing",
                PowerCutOutcome.NONE,
                "everything",
                PowerCutOutcome.ALL,
                "the newest change",
                PowerCutOutcome.NEWEST,
                "all but the newest change",
                PowerCutOutcome.OLDER,
                "random pieces",
                PowerCutOutcome.random(seed(moment))));
    }

    private static long seed(CrashRun.Moment moment) {
        return SEED * 1_000_003 + moment.name().hashCode();
    }
}
