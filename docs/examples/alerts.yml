# Alert rules for Prometheus. They expect the scrape job to be named onefold.
groups:
  - name: onefold
    rules:
      - alert: OnefoldDown
        expr: up{job="onefold"} == 0
        for: 2m
        labels: {severity: critical}
        annotations: {summary: Onefold does not respond to Prometheus scrapes.}

      - alert: OnefoldNodeCutOff
        expr: onefold_node_connected == 0
        for: 1m
        labels: {severity: critical}
        annotations: {summary: A cluster node cannot reach its catalog in PostgreSQL.}

      - alert: OnefoldWritingStopped
        expr: onefold_writing_stopped == 1
        labels: {severity: critical}
        annotations: {summary: "Writes have stopped after a failed sync or catalog damage. See the log for the fix."}

      - alert: OnefoldCatalogDamaged
        expr: onefold_problem{code="catalog_damaged"} == 1
        labels: {severity: critical}
        annotations: {summary: The catalog is damaged. Stop the server and run onefold repair.}

      - alert: OnefoldStorageUnavailable
        expr: onefold_problem{code=~"directory_missing|storage_unavailable"} == 1
        for: 1m
        labels: {severity: critical}
        annotations: {summary: "Uploads fail because a disk is not mounted or the backing bucket is unavailable."}

      - alert: OnefoldPacksMissing
        expr: onefold_packs_missing > 0
        labels: {severity: critical}
        annotations: {summary: Pack files are missing or truncated. Run onefold job scrub to list the affected objects.}

      - alert: OnefoldReclaimOnHold
        expr: onefold_problem{code="reclaim_on_hold"} == 1
        labels: {severity: warning}
        annotations: {summary: Reclaim is on hold after a repair. No space is freed until you release the hold.}

      - alert: OnefoldSecondCopyUnsafe
        expr: onefold_problem{code=~"copy_not_in_use|copy_on_same_device"} == 1
        labels: {severity: warning}
        annotations: {summary: "The second copy is not in use, or is on the same device as the data directory."}

      - alert: OnefoldDataDamaged
        expr: onefold_scrub_damaged_objects > 0 or increase(onefold_segments_damaged_total[1h]) > 0
        labels: {severity: critical}
        annotations: {summary: Stored data is damaged. Run onefold job scrub to list the affected objects.}

      - alert: OnefoldDataHealed
        expr: increase(onefold_segments_healed_total[1h]) > 0
        labels: {severity: warning}
        annotations: {summary: Damaged records were rewritten from good data. A disk may be failing.}

      - alert: OnefoldDiskFull
        expr: onefold_disk_full == 1
        for: 5m
        labels: {severity: critical}
        annotations: {summary: The disk is full and uploads are refused. Delete objects or add space.}

      - alert: OnefoldDiskFilling
        expr: onefold_disk_free_bytes / onefold_disk_size_bytes < 0.1
        for: 15m
        labels: {severity: warning}
        annotations: {summary: Less than 10% of the disk is free.}

      - alert: OnefoldRequestsFailing
        expr: >
          sum without (operation, status) (rate(onefold_s3_requests_seconds_count{status=~"500|503"}[5m]))
          / sum without (operation, status) (rate(onefold_s3_requests_seconds_count[5m])) > 0.05
        for: 10m
        labels: {severity: warning}
        annotations: {summary: More than 5% of S3 requests fail. The log has the causes.}

      - alert: OnefoldSyncsSlow
        expr: rate(onefold_sync_seconds_sum[5m]) / rate(onefold_sync_seconds_count[5m]) > 1
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "Syncs of the {{ $labels.part }} take over a second."}

      - alert: OnefoldShortOfMemory
        expr: onefold_memory_waiting > 0
        for: 15m
        labels: {severity: warning}
        annotations: {summary: Requests keep waiting for memory. Increase the Java heap size.}

      - alert: OnefoldJobFailed
        expr: increase(onefold_job_runs_seconds_count{state="failed"}[1h]) > 0
        labels: {severity: warning}
        annotations: {summary: "The {{ $labels.name }} job has failed. The log has the cause."}

      # The threshold is twice the default of --scrub-every, because a scrub of a large store takes days.
      - alert: OnefoldScrubOverdue
        expr: time() - onefold_job_last_success_timestamp_seconds{name="scrub"} > 28 * 86400
        labels: {severity: warning}
        annotations: {summary: No scrub has finished in four weeks.}

      - alert: OnefoldCertificateExpiring
        expr: onefold_tls_certificate_expiry_timestamp_seconds - time() < 7 * 86400
        for: 15m
        labels: {severity: warning}
        annotations: {summary: The TLS certificate in use expires within a week.}
