package org.onefold.it.format;

/** Gives a store keys, and buckets with every setting and document. */
final class FixtureSettings {
    static final String READER = "reader";
    static final String READERS_SECRET = "the secret of a fixture";

    private FixtureSettings() {}

    static void put(FixtureClient client, Fixture fixture) {
        client.admin("POST", "keys", """
                {"name":"backup","accessKey":"%s","secretKey":"%s",
                 "grants":{"objects":"read","locked":"write-no-delete","off":"write"}}""".formatted(READER, READERS_SECRET));
        client.admin("POST", "keys", "{\"name\":\"operator\",\"accessKey\":\"operator\",\"admin\":true}");

        client.change("PUT", "/deferred", "");
        client.admin(
                "PATCH", "buckets/deferred", "{\"dedup\":\"deferred\",\"domain\":\"later\",\"quotaBytes\":1000000}");
        client.change("PUT", "/off", "", "x-amz-acl", "authenticated-read");
        client.admin("PATCH", "buckets/off", "{\"dedup\":\"off\"}");

        client.change("PUT", "/locked", "", "x-amz-bucket-object-lock-enabled", "true");
        client.change("PUT", "/locked?object-lock", """
                <ObjectLockConfiguration><ObjectLockEnabled>Enabled</ObjectLockEnabled><Rule><DefaultRetention>
                <Mode>GOVERNANCE</Mode><Years>99</Years></DefaultRetention></Rule></ObjectLockConfiguration>""");
        putDocuments(client, fixture);
    }

    private static void putDocuments(FixtureClient client, Fixture fixture) {
        client.change("PUT", "/documents", """
                <CreateBucketConfiguration><LocationConstraint>eu-west-1</LocationConstraint></CreateBucketConfiguration>""", "x-amz-object-ownership", "BucketOwnerPreferred");
        client.change("PUT", "/documents?policy", """
                {"Version":"2012-10-17","Statement":[{"Effect":"Allow","Principal":"*","Action":"s3:ListBucket",\
                "Resource":"arn:aws:s3:::documents"}]}""");
        client.change("PUT", "/documents?publicAccessBlock", """
                <PublicAccessBlockConfiguration><BlockPublicAcls>true</BlockPublicAcls>
                <BlockPublicPolicy>true</BlockPublicPolicy></PublicAccessBlockConfiguration>""");
        client.change("PUT", "/documents?tagging", FixtureContents.TAGS);
        client.change("PUT", "/documents?cors", """
                <CORSConfiguration><CORSRule><AllowedMethod>GET</AllowedMethod>
                <AllowedOrigin>https://site.test</AllowedOrigin></CORSRule></CORSConfiguration>""");
        client.change("PUT", "/documents?lifecycle", """
                <LifecycleConfiguration><Rule><ID>old logs</ID><Filter><Prefix>logs/</Prefix></Filter>
                <Status>Enabled</Status><Expiration><Days>30</Days></Expiration></Rule></LifecycleConfiguration>""");
        if (fixture == Fixture.ENCRYPTED) {
            client.change("PUT", "/documents?encryption", """
                    <ServerSideEncryptionConfiguration><Rule><ApplyServerSideEncryptionByDefault>
                    <SSEAlgorithm>AES256</SSEAlgorithm></ApplyServerSideEncryptionByDefault></Rule>
                    </ServerSideEncryptionConfiguration>""");
        }
    }
}
