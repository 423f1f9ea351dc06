# OpenApiTest holds this file to the routes and to their real answers.
openapi: 3.1.0
info:
  title: Onefold admin API
  version: "1"
  description: What the admin port answers. Objects are stored and read on the S3 port.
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
      summary: Says whether the server is ready
      security: []
      responses:
        "200":
          description: It takes uploads. It is `degraded` while it has problems of the severity `warning`.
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
      summary: Says the same without a body
      security: []
      responses:
        "200": {description: It is ready.}
        "503": {description: It is not.}

  /metrics:
    get:
      operationId: getMetrics
      summary: Gives the metrics, without counting anything anew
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
      summary: Gives this description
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
      summary: Opens a session of the console, and sets its cookie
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
        "204": {description: It has ended.}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/status:
    get:
      operationId: getStatus
      summary: Gives the state of the disk and the data, without counting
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
      summary: Lists a cluster's nodes, as this one last saw them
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
      summary: Gives the store's figures and traffic over time
      responses:
        "200":
          description: Up to 1,000 kept samples, the oldest first, and one for this moment.
          content:
            application/json:
              schema:
                type: array
                items: {$ref: "#/components/schemas/Sample"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/stats:
    get:
      operationId: getStats
      summary: Gives the whole store's figures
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
      summary: Gives one bucket with its figures
      parameters:
        - $ref: "#/components/parameters/maxAgeSeconds"
        - $ref: "#/components/parameters/maxWaitMillis"
      responses:
        "200": {$ref: "#/components/responses/Bucket"}
        default: {$ref: "#/components/responses/Error"}
    patch:
      operationId: changeBucket
      summary: Changes a bucket's settings, for later writes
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
        "204": {description: It is gone.}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/buckets/{name}/clones:
    parameters:
      - $ref: "#/components/parameters/bucket"
    post:
      operationId: cloneBucket
      summary: Makes a new bucket with the versions that this one has now, sharing all data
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
                name: {type: string, description: Of the new bucket.}
      responses:
        "201": {$ref: "#/components/responses/Bucket"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/buckets/{name}/advice:
    parameters:
      - $ref: "#/components/parameters/bucket"
    get:
      operationId: getAdvice
      summary: Judges whether the 16 largest of a bucket's first 1,000 objects look compressed or encrypted
      responses:
        "200":
          description: What was found.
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
        - {name: delimiter, in: query, description: Keys that go on past it are listed as one prefix., schema: {type: string}}
        - {name: versions, in: query, description: List old versions and delete markers too., schema: {type: boolean}}
        - {name: after, in: query, description: The last key or prefix of the page before., schema: {type: string}}
        - {name: afterVersionId, in: query, description: The last version of the page before., schema: {type: string}}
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
        "204": {description: It is gone or hidden.}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/buckets/{name}/object/makeup:
    parameters:
      - $ref: "#/components/parameters/bucket"
    get:
      operationId: getMakeup
      summary: Says how each range of an object was stored
      parameters:
        - $ref: "#/components/parameters/key"
        - $ref: "#/components/parameters/versionId"
        - {name: cells, in: query, description: The most ranges., schema: {type: integer, minimum: 1, maximum: 1000, default: 200}}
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
      summary: Gives an object as an attachment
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
          description: The key. No other answer has its secret.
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
      summary: Ends the hold that a repair has put on reclaim
      responses:
        "200":
          description: There is no hold now.
          content:
            application/json:
              schema:
                type: object
                required: [released]
                properties:
                  released: {type: boolean, description: Whether there was one.}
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
      summary: Starts a job; 429 if too many runs of it are waiting
      parameters:
        - {name: jobOrRun, in: path, required: true, schema: {$ref: "#/components/schemas/JobName"}}
        - {name: wait, in: query, description: Answer when the run has ended., schema: {type: boolean, default: false}}
        - {name: dryRun, in: query, description: Change nothing., schema: {type: boolean, default: false}}
        - name: bytesPerSecond
          in: query
          description: The most pack bytes that it reads in a second; 0 for no limit.
          schema: {type: integer, format: int64, minimum: 0, default: 0}
      responses:
        "200": {$ref: "#/components/responses/Run", description: "With `wait`: the run has succeeded."}
        "202": {$ref: "#/components/responses/Run", description: "Without `wait`: the run is queued."}
        "409": {$ref: "#/components/responses/Run", description: "With `wait`: the run was stopped."}
        "500":
          description: "With `wait`, the run that failed; or else a failure of the server."
          content:
            application/json:
              schema:
                anyOf:
                  - $ref: "#/components/schemas/Run"
                  - $ref: "#/components/schemas/Error"
        default: {$ref: "#/components/responses/Error"}
    get:
      operationId: getRun
      summary: Shows a run of this process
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
    sessionToken: {type: apiKey, in: header, name: X-Onefold-Token, description: It counts only with the session's cookie.}
    scrapeToken: {type: http, scheme: bearer, description: The token of `--metrics-token-file`.}

  parameters:
    bucket: {name: name, in: path, required: true, description: A bucket's name., schema: {type: string}}
    run: {name: jobOrRun, in: path, required: true, description: A run's `id`., schema: {type: string}}
    key: {name: key, in: query, required: true, description: An object's key., schema: {type: string}}
    versionId: {name: versionId, in: query, description: The latest if left out., schema: {type: string}}
    maxWaitMillis:
      name: maxWaitMillis
      in: query
      description: Wait at most this long for a fresh count, and else answer with the last one and `stale`.
      schema: {type: integer, minimum: 0, maximum: 999999999}
    maxAgeSeconds:
      name: maxAgeSeconds
      in: query
      description: Accept a count up to this old. A fresh one takes time in proportion to the store.
      schema: {type: integer, minimum: 0, maximum: 999999999}

  responses:
    Error:
      description: >-
        A refusal or a failure. 400 is a malformed request, 401 a missing or wrong key, 403 plain HTTP where TLS is
        needed, a change asked for by another site, or what a bucket's policy or the key's grant forbids, 404 a thing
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
      description: Exact, for every write and delete that was acknowledged before `asOf`. A ratio of nothing is 1.
      anyOf:
        - required:
            [asOf, objects, logicalBytes, uniqueBytes, storedBytes, exclusiveBytes, dedupRatio, compressionRatio, totalRatio]
        - required: [stale]
      properties:
        stale:
          type: boolean
          description: There, and true, if `maxWaitMillis` ran out. Before a process's first count the figures are absent.
        asOf: {type: string, format: date-time}
        objects: {$ref: "#/components/schemas/Count", description: Old versions included.}
        logicalBytes: {$ref: "#/components/schemas/Count", description: What was uploaded and not deleted.}
        uniqueBytes: {$ref: "#/components/schemas/Count", description: What is left of it without repeats.}
        storedBytes: {$ref: "#/components/schemas/Count", description: The pack bytes that it needs.}
        exclusiveBytes: {$ref: "#/components/schemas/Count", description: Those that nothing else needs.}
        dedupRatio: {type: number, description: logical ÷ unique}
        compressionRatio: {type: number, description: unique ÷ stored}
        totalRatio: {type: number, description: logical ÷ stored}

    Stats:
      type: object
      allOf:
        - $ref: "#/components/schemas/Figures"
      required: [meanSegmentBytes]
      properties:
        diskBytes: {$ref: "#/components/schemas/Count", description: The files in the data directory.}
        reclaimableBytes: {$ref: "#/components/schemas/Count", description: The pack bytes that nothing needs.}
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
        domain: {type: string, description: Buckets share data only within a domain. At first it is the owner's name.}
        dedup: {type: string, enum: [inline, deferred, "off"]}
        quotaBytes: {type: [integer, "null"], format: int64, minimum: 0, description: The most logical bytes; null for no limit.}

    BucketRequest:
      type: object
      required: [name]
      properties:
        name: {type: string}
        owner: {type: string, description: "The name of the request's key if left out."}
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
        customerKey: {type: boolean, description: "Whether it is under SSE-C, and so cannot be downloaded here."}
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
        repeatedBytes: {$ref: "#/components/schemas/Count", description: "There already."}
        deltaBytes: {$ref: "#/components/schemas/Count", description: "Stored as changes to similar data."}
        apartBytes: {$ref: "#/components/schemas/Count", description: "Not deduplicated."}

    Advice:
      type: object
      required: [sampledObjects, sampledBytes, findings]
      properties:
        sampledObjects: {$ref: "#/components/schemas/Count"}
        sampledBytes: {$ref: "#/components/schemas/Count"}
        findings: {type: array, items: {$ref: "#/components/schemas/Finding"}, description: "The one of most bytes first."}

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
        cluster: {type: boolean, description: "Whether this is a node of one. The disk is then the node's own."}
        diskTotalBytes: {$ref: "#/components/schemas/Count"}
        diskFreeBytes: {$ref: "#/components/schemas/Count"}
        diskFull: {type: boolean}
        writingStopped: {type: [string, "null"], description: "Why, if it has."}
        damagedSegmentsSinceScrub: {$ref: "#/components/schemas/Count", description: "Met by reads of this process."}
        healedSegments: {$ref: "#/components/schemas/Count", description: "By this process."}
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
        name: {type: string, description: "It stays with the node's directory."}
        address: {type: [string, "null"], description: "Where other nodes reach it; null while it starts."}
        self: {type: boolean, description: "Whether it is the node that answers."}
        late: {type: boolean, description: "Whether a quarter of its lease has passed without a renewal."}
        capacityBytes: {$ref: "#/components/schemas/Count"}
        bins: {$ref: "#/components/schemas/Count", description: "How many of the 4,096 it has."}
        groups: {$ref: "#/components/schemas/Count", description: "In its share of the index."}
        segments: {$ref: "#/components/schemas/Count", description: "Of those groups."}
        jobs: {type: array, items: {$ref: "#/components/schemas/JobName"}, description: "Those that it is running."}

    Sample:
      type: object
      required: [time, objects, logicalBytes, uniqueBytes, storedBytes, receivedBytes, sentBytes]
      properties:
        time: {type: string, format: date-time}
        objects: {$ref: "#/components/schemas/Count"}
        logicalBytes: {$ref: "#/components/schemas/Count"}
        uniqueBytes: {$ref: "#/components/schemas/Count"}
        storedBytes: {$ref: "#/components/schemas/Count"}
        receivedBytes: {$ref: "#/components/schemas/Count", description: "All traffic so far."}
        sentBytes: {$ref: "#/components/schemas/Count", description: "All traffic so far."}

    Grants:
      type: object
      description: For each bucket's name, what the key may do there.
      additionalProperties: {type: string, enum: [read, write-no-delete, write]}

    KeyRequest:
      type: object
      required: [name]
      additionalProperties: false
      properties:
        name: {type: string, description: The owner. Keys of one name own the same buckets.}
        accessKey: {type: string, description: Random if left out.}
        secretKey: {type: string, description: Random if left out.}
        admin: {type: boolean, default: false, description: Whether it may use this port.}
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
        message: {type: [string, "null"], description: Why it failed or was stopped.}
        report:
          description: Null until it has succeeded.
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
        savedBytes: {type: integer, format: int64, description: What the next reclaim gains.}

    ReclaimReport:
      type: object
      required: [deadSegments, foldedSegments, droppedPacks, compactedPacks, movedBytes, freedBytes, hold]
      properties:
        deadSegments: {$ref: "#/components/schemas/Count"}
        foldedSegments: {$ref: "#/components/schemas/Count"}
        droppedPacks: {$ref: "#/components/schemas/Count"}
        compactedPacks: {$ref: "#/components/schemas/Count"}
        movedBytes: {$ref: "#/components/schemas/Count"}
        freedBytes: {type: integer, format: int64, description: "The deleted packs, less what was written instead."}
        hold: {type: [string, "null"], description: "Why reclaim is on hold and frees nothing, if it is."}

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
