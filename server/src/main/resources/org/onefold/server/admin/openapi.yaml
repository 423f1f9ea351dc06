# OpenApiTest checks this file against the server's routes and their real responses.
openapi: 3.1.0
info:
  title: Onefold admin API
  version: "1"
  description: The API of the admin port. Objects are stored and read on the S3 port.
  license: {name: Apache License 2.0, identifier: Apache-2.0}
servers:
  - url: /
security:
  - adminKey: []
  - sessionToken: []

paths:
  /health:
    get:
      operationId: getHealth
      summary: Reports whether the server is ready
      security: []
      responses:
        "200":
          description: The server accepts uploads. The status is `degraded` while there are problems with the severity `warning`.
          content:
            application/json:
              schema:
                type: object
                required: [status]
                properties:
                  status: {type: string, enum: [ok, degraded]}
                  problems: {$ref: "#/components/schemas/Problems"}
        "503": {$ref: "#/components/responses/NotReady"}
    head:
      operationId: probeHealth
      summary: Reports whether the server is ready, without a body
      security: []
      responses:
        "200": {description: The server is ready.}
        "503": {description: The server is not ready.}

  /metrics:
    get:
      operationId: getMetrics
      summary: Returns the metrics, without recomputing the figures
      security:
        - adminKey: []
        - scrapeToken: []
      responses:
        "200":
          description: Prometheus's text format.
          content:
            text/plain:
              schema: {type: string}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/openapi.json:
    get:
      operationId: getDescription
      summary: Returns this OpenAPI description
      responses:
        "200":
          description: An OpenAPI document.
          content:
            application/json:
              schema: {type: object, additionalProperties: true}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/session:
    post:
      operationId: signIn
      summary: Opens a console session, and sets its cookie
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SignIn"}
      responses:
        "201":
          description: The session.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Session"}
        default: {$ref: "#/components/responses/Error"}
    delete:
      operationId: signOut
      summary: Ends the request's session
      responses:
        "204": {description: The session has ended.}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/status:
    get:
      operationId: getStatus
      summary: Returns the state of the disk and the data, without recomputing the figures
      responses:
        "200":
          description: The status.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Status"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/nodes:
    get:
      operationId: listNodes
      summary: Lists a cluster's nodes, as this node last saw them
      responses:
        "200":
          description: The nodes; none if the server is not part of a cluster.
          content:
            application/json:
              schema:
                type: array
                items: {$ref: "#/components/schemas/Node"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/history:
    get:
      operationId: getHistory
      summary: Returns the store's figures and traffic over time
      responses:
        "200":
          description: Up to 1,000 saved samples, the oldest first, followed by one for the present.
          content:
            application/json:
              schema:
                type: array
                items: {$ref: "#/components/schemas/Sample"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/stats:
    get:
      operationId: getStats
      summary: Returns the whole store's figures
      parameters:
        - $ref: "#/components/parameters/maxAgeSeconds"
        - $ref: "#/components/parameters/maxWaitMillis"
      responses:
        "200":
          description: The figures.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Stats"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/buckets:
    get:
      operationId: listBuckets
      summary: Lists the buckets with their figures
      parameters:
        - $ref: "#/components/parameters/maxAgeSeconds"
        - $ref: "#/components/parameters/maxWaitMillis"
      responses:
        "200":
          description: All buckets, by name.
          content:
            application/json:
              schema:
                type: array
                items: {$ref: "#/components/schemas/Bucket"}
        default: {$ref: "#/components/responses/Error"}
    post:
      operationId: createBucket
      summary: Creates a private bucket
      parameters:
        - $ref: "#/components/parameters/maxAgeSeconds"
        - $ref: "#/components/parameters/maxWaitMillis"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/BucketRequest"}
      responses:
        "201": {$ref: "#/components/responses/Bucket"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/buckets/{name}:
    parameters:
      - $ref: "#/components/parameters/bucket"
    get:
      operationId: getBucket
      summary: Returns one bucket with its figures
      parameters:
        - $ref: "#/components/parameters/maxAgeSeconds"
        - $ref: "#/components/parameters/maxWaitMillis"
      responses:
        "200": {$ref: "#/components/responses/Bucket"}
        default: {$ref: "#/components/responses/Error"}
    patch:
      operationId: changeBucket
      summary: Changes a bucket's settings, which apply to later writes
      parameters:
        - $ref: "#/components/parameters/maxAgeSeconds"
        - $ref: "#/components/parameters/maxWaitMillis"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/BucketSettings"}
      responses:
        "200": {$ref: "#/components/responses/Bucket"}
        default: {$ref: "#/components/responses/Error"}
    delete:
      operationId: deleteBucket
      summary: Deletes an empty bucket
      responses:
        "204": {description: The bucket was deleted.}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/buckets/{name}/clones:
    parameters:
      - $ref: "#/components/parameters/bucket"
    post:
      operationId: cloneBucket
      summary: Creates a bucket with all the versions that this bucket has now, without copying their data
      parameters:
        - $ref: "#/components/parameters/maxAgeSeconds"
        - $ref: "#/components/parameters/maxWaitMillis"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [name]
              properties:
                name: {type: string, description: The new bucket's name.}
      responses:
        "201": {$ref: "#/components/responses/Bucket"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/buckets/{name}/advice:
    parameters:
      - $ref: "#/components/parameters/bucket"
    get:
      operationId: getAdvice
      summary: Checks whether the 16 largest of a bucket's first 1,000 objects look compressed or encrypted
      responses:
        "200":
          description: The findings.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Advice"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/buckets/{name}/objects:
    parameters:
      - $ref: "#/components/parameters/bucket"
    get:
      operationId: listObjects
      summary: Lists a page of objects or versions
      parameters:
        - {name: prefix, in: query, schema: {type: string}}
        - {name: delimiter, in: query, description: Keys that contain the delimiter after the prefix are grouped into common prefixes., schema: {type: string}}
        - {name: versions, in: query, description: List old versions and delete markers too., schema: {type: boolean}}
        - {name: after, in: query, description: The last key or prefix of the previous page., schema: {type: string}}
        - {name: afterVersionId, in: query, description: The last version of the previous page., schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
      responses:
        "200":
          description: The page.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Listing"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/buckets/{name}/object:
    parameters:
      - $ref: "#/components/parameters/bucket"
    get:
      operationId: getObject
      summary: Describes an object
      parameters:
        - $ref: "#/components/parameters/key"
        - $ref: "#/components/parameters/versionId"
      responses:
        "200":
          description: The version.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Version"}
        default: {$ref: "#/components/responses/Error"}
    delete:
      operationId: deleteObject
      summary: Deletes an object or a version, as S3's DeleteObject does
      parameters:
        - $ref: "#/components/parameters/key"
        - $ref: "#/components/parameters/versionId"
      responses:
        "204": {description: The version was deleted or a delete marker was added.}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/buckets/{name}/object/makeup:
    parameters:
      - $ref: "#/components/parameters/bucket"
    get:
      operationId: getMakeup
      summary: Shows how each range of an object was stored
      parameters:
        - $ref: "#/components/parameters/key"
        - $ref: "#/components/parameters/versionId"
        - {name: cells, in: query, description: The maximum number of ranges., schema: {type: integer, minimum: 1, maximum: 1000, default: 200}}
      responses:
        "200":
          description: Ranges of nearly equal length, in order.
          content:
            application/json:
              schema:
                type: array
                items: {$ref: "#/components/schemas/Makeup"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/buckets/{name}/object/content:
    parameters:
      - $ref: "#/components/parameters/bucket"
    get:
      operationId: download
      summary: Downloads an object as an attachment
      parameters:
        - $ref: "#/components/parameters/key"
        - $ref: "#/components/parameters/versionId"
        - {name: token, in: query, description: "A session's token, in place of its header.", schema: {type: string}}
      responses:
        "200":
          description: The bytes.
          content:
            application/octet-stream: {}
        default: {$ref: "#/components/responses/Error"}
    put:
      operationId: upload
      summary: Stores an object of up to 5 GiB for the bucket's owner
      parameters:
        - $ref: "#/components/parameters/key"
      requestBody:
        content:
          "*/*": {}
      responses:
        "201":
          description: The new version.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Version"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/keys:
    get:
      operationId: listKeys
      summary: Lists the keys, without their secrets
      responses:
        "200":
          description: All keys.
          content:
            application/json:
              schema:
                type: array
                items: {$ref: "#/components/schemas/Key"}
        default: {$ref: "#/components/responses/Error"}
    post:
      operationId: createKey
      summary: Creates a key
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/KeyRequest"}
      responses:
        "201":
          description: The key. No other response contains its secret.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/NewKey"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/keys/{accessKey}:
    delete:
      operationId: deleteKey
      summary: Deletes a key; the root key gets 409
      parameters:
        - {name: accessKey, in: path, required: true, schema: {type: string}}
      responses:
        "200":
          description: The key that was deleted.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Key"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/reclaim-hold:
    delete:
      operationId: releaseReclaimHold
      summary: Releases the hold that a repair has put on reclaim
      responses:
        "200":
          description: There is no hold now.
          content:
            application/json:
              schema:
                type: object
                required: [released]
                properties:
                  released: {type: boolean, description: Whether there was a hold.}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/jobs:
    get:
      operationId: listRuns
      summary: Lists the running and recent runs of jobs
      responses:
        "200":
          description: The runs, the newest first.
          content:
            application/json:
              schema:
                type: array
                items: {$ref: "#/components/schemas/Run"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/jobs/{jobOrRun}:
    post:
      operationId: startJob
      summary: Starts a job; 429 if too many of its runs are queued
      parameters:
        - {name: jobOrRun, in: path, required: true, schema: {$ref: "#/components/schemas/JobName"}}
        - {name: wait, in: query, description: Respond when the run has ended., schema: {type: boolean, default: false}}
        - {name: dryRun, in: query, description: Report what the job would do without changing anything., schema: {type: boolean, default: false}}
        - name: bytesPerSecond
          in: query
          description: The maximum number of pack bytes to read per second; 0 for no limit.
          schema: {type: integer, format: int64, minimum: 0, default: 0}
      responses:
        "200": {$ref: "#/components/responses/Run", description: "With `wait`: the run has succeeded."}
        "202": {$ref: "#/components/responses/Run", description: "Without `wait`: the run is queued."}
        "409": {$ref: "#/components/responses/Run", description: "With `wait`: the run was stopped."}
        "500":
          description: "With `wait`, the run that failed; otherwise an internal server error."
          content:
            application/json:
              schema:
                anyOf:
                  - $ref: "#/components/schemas/Run"
                  - $ref: "#/components/schemas/Error"
        default: {$ref: "#/components/responses/Error"}
    get:
      operationId: getRun
      summary: Shows a run that this server process started
      parameters:
        - $ref: "#/components/parameters/run"
      responses:
        "200": {$ref: "#/components/responses/Run"}
        default: {$ref: "#/components/responses/Error"}
    delete:
      operationId: stopRun
      summary: Stops a run
      parameters:
        - $ref: "#/components/parameters/run"
      responses:
        "200": {$ref: "#/components/responses/Run"}
        default: {$ref: "#/components/responses/Error"}

components:
  securitySchemes:
    adminKey: {type: http, scheme: basic, description: An admin key's access key and secret.}
    sessionToken: {type: apiKey, in: header, name: X-Onefold-Token, description: Valid only together with the session's cookie.}
    scrapeToken: {type: http, scheme: bearer, description: The token of `--metrics-token-file`.}

  parameters:
    bucket: {name: name, in: path, required: true, description: A bucket's name., schema: {type: string}}
    run: {name: jobOrRun, in: path, required: true, description: A run's `id`., schema: {type: string}}
    key: {name: key, in: query, required: true, description: An object's key., schema: {type: string}}
    versionId: {name: versionId, in: query, description: Defaults to the latest version., schema: {type: string}}
    maxWaitMillis:
      name: maxWaitMillis
      in: query
      description: Wait at most this long for fresh figures. After that, respond with the previous figures and `stale`.
      schema: {type: integer, minimum: 0, maximum: 999999999}
    maxAgeSeconds:
      name: maxAgeSeconds
      in: query
      description: Accept figures up to this old. Computing fresh ones takes time in proportion to the store's size.
      schema: {type: integer, minimum: 0, maximum: 999999999}

  responses:
    Error:
      description: >-
        An error. 400 is a malformed request, 401 a missing or wrong key, 403 plain HTTP where TLS is
        needed, a cross-site change request, or what a bucket's policy or the key's grant forbids, 404 a resource
        that does not exist, 409 a conflict, 429 too many wrong keys or transfers, and 507 a full disk.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Error"}
    NotReady:
      description: The server is starting or stopping, or uploads cannot succeed.
      content:
        application/json:
          schema:
            type: object
            required: [message]
            properties:
              message: {type: string}
              problems: {$ref: "#/components/schemas/Problems"}
    Bucket:
      description: The bucket.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Bucket"}
    Run:
      description: The run.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Run"}

  schemas:
    Count: {type: integer, format: int64, minimum: 0}

    Error:
      type: object
      required: [message]
      properties:
        message: {type: string}

    Figures:
      type: object
      description: Exact, for every write and delete that was acknowledged before `asOf`. Without any data, the ratios are 1.
      anyOf:
        - required:
            [asOf, objects, logicalBytes, uniqueBytes, storedBytes, exclusiveBytes, dedupRatio, compressionRatio, totalRatio]
        - required: [stale]
      properties:
        stale:
          type: boolean
          description: Present and true if `maxWaitMillis` ran out. The figures are absent until the process has first computed them.
        asOf: {type: string, format: date-time}
        objects: {$ref: "#/components/schemas/Count", description: Old versions included.}
        logicalBytes: {$ref: "#/components/schemas/Count", description: Bytes uploaded and not deleted.}
        uniqueBytes: {$ref: "#/components/schemas/Count", description: Bytes after deduplication.}
        storedBytes: {$ref: "#/components/schemas/Count", description: Pack bytes in use after deduplication and compression.}
        exclusiveBytes: {$ref: "#/components/schemas/Count", description: Stored bytes that are not shared with anything else.}
        dedupRatio: {type: number, description: logical ÷ unique}
        compressionRatio: {type: number, description: unique ÷ stored}
        totalRatio: {type: number, description: logical ÷ stored}

    Stats:
      type: object
      allOf:
        - $ref: "#/components/schemas/Figures"
      required: [meanSegmentBytes]
      properties:
        diskBytes: {$ref: "#/components/schemas/Count", description: The size of the files in the data directory.}
        reclaimableBytes: {$ref: "#/components/schemas/Count", description: Pack bytes that are no longer referenced.}
        meanSegmentBytes: {$ref: "#/components/schemas/Count"}

    Bucket:
      type: object
      allOf:
        - $ref: "#/components/schemas/Figures"
        - $ref: "#/components/schemas/BucketSettings"
      required: [name, created, owner, domain, dedup, quotaBytes, versioning, waitingBytes]
      properties:
        name: {type: string}
        created: {type: string, format: date-time}
        owner: {type: string}
        versioning: {type: string, enum: ["off", enabled, suspended]}
        waitingBytes: {$ref: "#/components/schemas/Count", description: Logical bytes that are not deduplicated yet.}

    BucketSettings:
      type: object
      properties:
        domain: {type: string, description: Buckets share data only within a domain. Defaults to the owner's name.}
        dedup: {type: string, enum: [inline, deferred, "off"]}
        quotaBytes: {type: [integer, "null"], format: int64, minimum: 0, description: The maximum logical bytes; null for no limit.}

    BucketRequest:
      type: object
      required: [name]
      properties:
        name: {type: string}
        owner: {type: string, description: "Defaults to the owner of the request's key."}
        versioning: {type: boolean, default: false}

    Version:
      type: object
      description: A delete marker has only the required fields.
      required: [key, versionId, latest, deleteMarker, lastModified]
      properties:
        key: {type: string}
        versionId: {type: string}
        latest: {type: boolean}
        deleteMarker: {type: boolean}
        lastModified: {type: string, format: date-time}
        bytes: {$ref: "#/components/schemas/Count"}
        etag: {type: string}
        contentType: {type: [string, "null"]}
        customerKey: {type: boolean, description: "Whether the object is encrypted with SSE-C, and so cannot be downloaded here."}
        retainedUntil: {type: [string, "null"], format: date-time}
        legalHold: {type: boolean}

    Prefix:
      type: object
      required: [prefix]
      properties:
        prefix: {type: string}

    Listing:
      type: object
      required: [truncated, entries]
      properties:
        truncated: {type: boolean}
        entries: {type: array, items: {oneOf: [{$ref: "#/components/schemas/Version"}, {$ref: "#/components/schemas/Prefix"}]}}

    Makeup:
      type: object
      required: [newBytes, repeatedBytes, deltaBytes, apartBytes]
      properties:
        newBytes: {$ref: "#/components/schemas/Count", description: "Stored for this object."}
        repeatedBytes: {$ref: "#/components/schemas/Count", description: "Already stored, and shared with this object."}
        deltaBytes: {$ref: "#/components/schemas/Count", description: "Stored as changes to similar data."}
        apartBytes: {$ref: "#/components/schemas/Count", description: "Not deduplicated."}

    Advice:
      type: object
      required: [sampledObjects, sampledBytes, findings]
      properties:
        sampledObjects: {$ref: "#/components/schemas/Count"}
        sampledBytes: {$ref: "#/components/schemas/Count"}
        findings: {type: array, items: {$ref: "#/components/schemas/Finding"}, description: "Sorted by bytes, the largest first."}

    Finding:
      type: object
      required: [looks, advice, objects, bytes, exampleKey]
      properties:
        looks: {type: string, enum: [compressed, encrypted, compressed or encrypted]}
        advice: {type: string}
        objects: {$ref: "#/components/schemas/Count"}
        bytes: {$ref: "#/components/schemas/Count"}
        exampleKey: {type: string}

    SignIn:
      type: object
      required: [accessKey, secretKey]
      properties:
        accessKey: {type: string}
        secretKey: {type: string}

    Session:
      type: object
      required: [token, name, accessKey, expires]
      properties:
        token: {type: string}
        name: {type: string}
        accessKey: {type: string}
        expires: {type: string, format: date-time}

    Status:
      type: object
      required: [s3Scheme, s3Port, cluster, diskTotalBytes, diskFreeBytes, diskFull, writingStopped,
        damagedSegmentsSinceScrub, healedSegments, problems, jobs, lastScrub]
      properties:
        s3Scheme: {type: string, enum: [http, https]}
        s3Port: {type: integer}
        cluster: {type: boolean, description: "Whether the server is a cluster node. If so, the disk figures are for this node."}
        diskTotalBytes: {$ref: "#/components/schemas/Count"}
        diskFreeBytes: {$ref: "#/components/schemas/Count"}
        diskFull: {type: boolean}
        writingStopped: {type: [string, "null"], description: "Why writing has stopped; null if it has not."}
        damagedSegmentsSinceScrub: {$ref: "#/components/schemas/Count", description: "Damaged segments that reads in this process have found since the last scrub."}
        healedSegments: {$ref: "#/components/schemas/Count", description: "Segments healed since this process started."}
        problems: {$ref: "#/components/schemas/Problems"}
        jobs: {type: array, items: {$ref: "#/components/schemas/JobName"}}
        lastScrub: {oneOf: [{type: "null"}, {$ref: "#/components/schemas/Run"}]}

    Problems:
      description: The most severe first. Later releases may add codes.
      type: array
      items:
        type: object
        required: [code, severity, message]
        properties:
          code: {type: string, examples: [catalog_damaged, packs_missing]}
          severity: {type: string, enum: [error, warning, notice], description: "Uploads fail while there is an `error`."}
          message: {type: string}

    Node:
      type: object
      required: [name, address, self, late, capacityBytes, bins, groups, segments, jobs]
      properties:
        name: {type: string, description: "The node's ID, which is tied to its data directory."}
        address: {type: [string, "null"], description: "The URL that other nodes use; null while the node starts."}
        self: {type: boolean, description: "Whether this is the node that sent the response."}
        late: {type: boolean, description: "Whether a quarter of its lease has passed without a renewal."}
        capacityBytes: {$ref: "#/components/schemas/Count"}
        bins: {$ref: "#/components/schemas/Count", description: "How many of the 4,096 bins are assigned to the node."}
        groups: {$ref: "#/components/schemas/Count", description: "The groups in the node's share of the index."}
        segments: {$ref: "#/components/schemas/Count", description: "The segments in those groups."}
        jobs: {type: array, items: {$ref: "#/components/schemas/JobName"}, description: "The jobs that the node is running."}

    Sample:
      type: object
      required: [time, objects, logicalBytes, uniqueBytes, storedBytes, receivedBytes, sentBytes]
      properties:
        time: {type: string, format: date-time}
        objects: {$ref: "#/components/schemas/Count"}
        logicalBytes: {$ref: "#/components/schemas/Count"}
        uniqueBytes: {$ref: "#/components/schemas/Count"}
        storedBytes: {$ref: "#/components/schemas/Count"}
        receivedBytes: {$ref: "#/components/schemas/Count", description: "Cumulative since the history began."}
        sentBytes: {$ref: "#/components/schemas/Count", description: "Cumulative since the history began."}

    Grants:
      type: object
      description: For each bucket's name, what the key may do there.
      additionalProperties: {type: string, enum: [read, write-no-delete, write]}

    KeyRequest:
      type: object
      required: [name]
      additionalProperties: false
      properties:
        name: {type: string, description: The owner. Keys with the same name own the same buckets.}
        accessKey: {type: string, description: Generated at random if omitted.}
        secretKey: {type: string, description: Generated at random if omitted.}
        admin: {type: boolean, default: false, description: Whether the key may use the admin port.}
        grants: {$ref: "#/components/schemas/Grants"}

    Key:
      type: object
      required: [accessKey, name, admin, root, grants]
      properties:
        accessKey: {type: string}
        name: {type: string}
        admin: {type: boolean}
        root: {type: boolean}
        grants: {$ref: "#/components/schemas/Grants"}

    NewKey:
      type: object
      allOf:
        - $ref: "#/components/schemas/Key"
      required: [secretKey]
      properties:
        secretKey: {type: string}

    JobName: {type: string, enum: [lifecycle, optimize, reclaim, scrub]}

    Run:
      type: object
      required: [id, job, state, scheduled, dryRun, started, ended, progress, message, report]
      properties:
        id: {type: string}
        job: {$ref: "#/components/schemas/JobName"}
        state: {type: string, enum: [queued, running, succeeded, failed, stopped]}
        scheduled: {type: boolean}
        dryRun: {type: boolean}
        started: {type: [string, "null"], format: date-time}
        ended: {type: [string, "null"], format: date-time}
        progress:
          type: object
          required: [stage, doneBytes, totalBytes]
          properties:
            stage: {type: string}
            doneBytes: {$ref: "#/components/schemas/Count"}
            totalBytes: {$ref: "#/components/schemas/Count"}
        message: {type: [string, "null"], description: Why the run failed or was stopped.}
        report:
          description: Null until the run has succeeded.
          oneOf:
            - type: "null"
            - $ref: "#/components/schemas/LifecycleReport"
            - $ref: "#/components/schemas/OptimizeReport"
            - $ref: "#/components/schemas/ReclaimReport"
            - $ref: "#/components/schemas/ScrubReport"

    LifecycleReport:
      type: object
      required: [buckets, hiddenObjects, removedVersions, removedBytes, removedMarkers, abortedUploads, lockedVersions]
      properties:
        buckets: {$ref: "#/components/schemas/Count"}
        hiddenObjects: {$ref: "#/components/schemas/Count"}
        removedVersions: {$ref: "#/components/schemas/Count"}
        removedBytes: {$ref: "#/components/schemas/Count"}
        removedMarkers: {$ref: "#/components/schemas/Count"}
        abortedUploads: {$ref: "#/components/schemas/Count"}
        lockedVersions: {$ref: "#/components/schemas/Count"}

    OptimizeReport:
      type: object
      required: [objects, logicalBytes, replacedBytes, addedBytes, damagedObjectCount, recompressedSegments, savedBytes]
      properties:
        objects: {$ref: "#/components/schemas/Count"}
        logicalBytes: {$ref: "#/components/schemas/Count"}
        replacedBytes: {$ref: "#/components/schemas/Count"}
        addedBytes: {$ref: "#/components/schemas/Count"}
        damagedObjectCount: {$ref: "#/components/schemas/Count"}
        recompressedSegments: {$ref: "#/components/schemas/Count"}
        savedBytes: {type: integer, format: int64, description: The bytes that the next reclaim can free as a result.}

    ReclaimReport:
      type: object
      required: [deadSegments, foldedSegments, droppedPacks, compactedPacks, movedBytes, freedBytes, hold]
      properties:
        deadSegments: {$ref: "#/components/schemas/Count"}
        foldedSegments: {$ref: "#/components/schemas/Count"}
        droppedPacks: {$ref: "#/components/schemas/Count"}
        compactedPacks: {$ref: "#/components/schemas/Count"}
        movedBytes: {$ref: "#/components/schemas/Count"}
        freedBytes: {type: integer, format: int64, description: "The size of the deleted packs, minus the bytes written to replace them."}
        hold: {type: [string, "null"], description: "Why reclaim is on hold and frees nothing; null if it is not on hold."}

    ScrubReport:
      type: object
      required: [segments, readBytes, healedSegments, damagedSegments, journalDamage, damagedObjectCount, damagedObjects]
      properties:
        segments: {$ref: "#/components/schemas/Count"}
        readBytes: {$ref: "#/components/schemas/Count"}
        healedSegments: {$ref: "#/components/schemas/Count"}
        damagedSegments: {$ref: "#/components/schemas/Count"}
        journalDamage: {type: [string, "null"]}
        damagedObjectCount: {$ref: "#/components/schemas/Count"}
        damagedObjects:
          type: array
          maxItems: 1000
          items:
            type: object
            required: [bucket, key, versionId]
            properties:
              bucket: {type: string}
              key: {type: string}
              versionId: {type: [string, "null"]}
