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
            var last =
                    new CrashRun.CrashPoint("", null, List.of(), new SimulatedDisk(), Scenario.initialState(withCopy));
            for (Scenario.Episode episode : Scenario.episodes(withCopy)) {
                var crashCase = new CrashCase(
                        episode.name() + (withCopy ? " with a copy" : ""),
                        last.disk(),
                        last.expected(),
                        episode,
                        CrashCase.Fault.NONE,
                        -1);
                CrashRun run = run(crashCase);
                crashes.add(crashCase);
                addFaults(crashCase, run.operations);
                run.crashPoints.forEach(this::addRestarts);
                last = run.end();
            }
        }
    }

    private void addFaults(CrashCase crashCase, List<DiskOperation> operations) {
        for (int number = 0; number < operations.size(); number++) {
            for (CrashCase.Fault fault : CrashCase.Fault.values()) {
                if (fault.appliesTo(operations.get(number).kind())) {
                    faults.add(crashCase.failing(fault, number, operations.get(number)));
                }
            }
        }
    }

    private void addRestarts(CrashRun.CrashPoint point) {
        boolean leavesWork = point.isBefore(DiskOperation.Kind.COMMIT)
                || point.isBefore(DiskOperation.Kind.RENAME)
                || point.isBefore(DiskOperation.Kind.DELETE);
        boolean leavesRisk = point.isBefore(DiskOperation.Kind.SYNC)
                && point.disk().isDirty(point.next().path());
        boolean isFirst = (leavesWork || leavesRisk)
                && restartedAt.add(List.of(point.stack(), point.expected().withCopy()));
        if (EXHAUSTIVE || (isFirst && leavesRisk)) {
            restarts.add(new CrashCase(
                    point.name() + ", a kill, restart",
                    point.disk(),
                    point.expected(),
                    Scenario.RESTART,
                    CrashCase.Fault.NONE,
                    -1));
        }
        if (EXHAUSTIVE || (isFirst && leavesWork)) {
            restarts.add(new CrashCase(
                    point.name() + ", a power cut, restart",
                    point.disk().afterPowerCut(PowerCutOutcome.random(SEED + restarts.size())),
                    point.expected(),
                    Scenario.RESTART,
                    CrashCase.Fault.NONE,
                    -1));
        }
    }

    private CrashRun run(CrashCase crashCase) {
        var run = new CrashRun(crashCase, null);
        syncSites.put(crashCase, run.syncSites);
        return run;
    }

    /** Runs the cases, cuts the power at each of their crash points, and checks the recovery. */
    void check(List<CrashCase> cases) {
        var recovery = new RecoveryChecker();

        int pointCount = cases.parallelStream()
                .mapToInt(crashCase -> {
                    List<CrashRun.CrashPoint> all = run(crashCase).crashPoints;
                    for (CrashRun.CrashPoint point : all) {
                        List<String> kinds =
                                new ArrayList<>(powerCutOutcomes(point).keySet());
                        boolean isSampled = !EXHAUSTIVE && !crashes.contains(crashCase);
                        cutPower(
                                point,
                                isSampled
                                        ? List.of(kinds.get(new SplittableRandom(seed(point)).nextInt(kinds.size())))
                                        : kinds,
                                recovery);
                    }
                    return all.size();
                })
                .sum();
        System.out.printf(
                "%d trials, %d crash points, %d different recoveries%n", cases.size(), pointCount, recovery.count());
    }

    /** Each call site of a sync, with the cases in which it had something to write. */
    SortedMap<String, List<CrashCase>> syncSites() {
        SortedMap<String, List<CrashCase>> targets = new TreeMap<>();
        for (CrashCase crashCase :
                Stream.of(crashes, restarts, faults).flatMap(List::stream).toList()) {
            (syncSites.containsKey(crashCase) ? syncSites.get(crashCase) : run(crashCase).syncSites)
                    .forEach((target, wrote) -> targets.computeIfAbsent(target, none -> new ArrayList<>())
                            .addAll(wrote ? List.of(crashCase) : List.of()));
        }
        return targets;
    }

    /** Like {@link #check}, but the syncs of one call site do nothing. */
    static void checkWithout(String target, List<CrashCase> cases) {
        var recovery = new RecoveryChecker();
        for (CrashCase crashCase : cases) {
            for (CrashRun.CrashPoint point : new CrashRun(crashCase, target).crashPoints) {
                if (point.disk().hasSkippedSync()) {
                    cutPower(point, powerCutOutcomes(point).keySet(), recovery);
                }
            }
        }
    }

    private static void cutPower(CrashRun.CrashPoint point, Collection<String> kinds, RecoveryChecker recovery) {
        for (String kind : kinds) {
            try {
                recovery.check(
                        point.disk().afterPowerCut(powerCutOutcomes(point).get(kind)), point.expected());
            } catch (AssertionError e) {
                throw new AssertionError(
                        "seed %d, %s, a power cut that keeps %s, %s"
                                .formatted(SEED, point.name(), kind, e.getMessage()),
                        e);
            }
        }
    }

    private static SortedMap<String, PowerCutOutcome> powerCutOutcomes(CrashRun.CrashPoint point) {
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
                PowerCutOutcome.random(seed(point))));
    }

    private static long seed(CrashRun.CrashPoint point) {
        return SEED * 1_000_003 + point.name().hashCode();
    }
}
