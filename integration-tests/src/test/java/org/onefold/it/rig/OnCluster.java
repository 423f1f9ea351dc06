package org.onefold.it.rig;

import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.onefold.cluster.rig.Ceph;
import org.onefold.cluster.rig.PostgresServer;
import org.opentest4j.TestAbortedException;

/**
 * The build runs the S3 tests a second time on a cluster. This condition skips that run if Ceph or PostgreSQL is
 * missing.
 */
public final class OnCluster implements ExecutionCondition {
    public static final boolean ENABLED = Boolean.getBoolean("onefold.cluster");

    private static TestCluster nodes;

    /** Three nodes that last as long as this JVM. */
    public static synchronized TestCluster nodes() {
        if (nodes == null) {
            Ceph.shared();
            nodes = new TestCluster(PostgresServer.create());
            Runtime.getRuntime().addShutdownHook(new Thread(nodes::close));
            nodes.start(3, "--hostname", ServerProcess.HOSTNAME).awaitStable();
        }
        return nodes;
    }

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        try {
            if (ENABLED) {
                nodes();
            }
            return ConditionEvaluationResult.enabled("its servers are there");
        } catch (TestAbortedException missing) {
            return ConditionEvaluationResult.disabled(missing.getMessage());
        }
    }
}
