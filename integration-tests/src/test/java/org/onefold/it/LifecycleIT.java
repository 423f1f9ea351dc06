package org.onefold.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.onefold.it.rig.AdminClient;

class LifecycleIT extends SharedServer {
    @Test
    void theJobRemovesWhatARuleCoversAndADryRunDoesNot() {
        request("PUT", "?lifecycle").body("""
                <LifecycleConfiguration><Rule><ID>logs</ID><Status>Enabled</Status><Filter><Prefix>logs/</Prefix></Filter>
                <Expiration><Date>2020-01-01T00:00:00Z</Date></Expiration></Rule></LifecycleConfiguration>""").send().expect(200);
        assertThat(put("logs/a", "text").header("x-amz-expiration"))
                .isEqualTo("expiry-date=\"Wed, 01 Jan 2020 00:00:00 GMT\", rule-id=\"logs\"");
        assertThat(put("kept", "text").header("x-amz-expiration")).isNull();

        assertThat(run("&dryRun=true").get("removedVersions").asLong()).isEqualTo(1);
        assertThat(keys()).hasSize(2);
        assertThat(run("").get("removedBytes").asLong()).isEqualTo(4);
        assertThat(keys()).containsExactly("kept");
    }

    private static JsonNode run(String parameters) {
        return AdminClient.parse(SERVER.admin()
                        .send("POST", "/api/v1/jobs/lifecycle?wait=true" + parameters)
                        .body())
                .get("report");
    }
}
